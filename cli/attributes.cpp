#include "cli/commands.hpp"
#include "formats/grammar/word_reader.hpp"

namespace parsecheck::cli {
namespace {

// In the order of EvaluationMethod.
std::vector<std::string> evaluation_methods() { return {"tree", "lr", "ll"}; }

std::optional<Word> given_word(const Arguments& arguments, const Grammar& syntax) {
  const auto path = arguments.text("--input");
  if (int(path.has_value()) + arguments.has("TOKEN") + arguments.has("--empty") > 1) {
    throw InputError("give tokens, --input or --empty, and only one of them");
  }
  if (path == "-" && arguments.text("FILE") == "-") {
    throw InputError("FILE and --input cannot both be standard input");
  }
  if (path) return read_word(syntax, read_text(*path));
  if (!arguments.has("TOKEN") && !arguments.has("--empty")) return std::nullopt;
  return word_named(syntax, arguments.texts("TOKEN"));
}

Exit attributes(const Arguments& arguments) {
  using queries::EvaluationMethod;
  const queries::Settings settings = settings_of(arguments);
  const auto method =
      EvaluationMethod(arguments.choice("--method", evaluation_methods()).value_or(0));
  const AttributeGrammar grammar = read_attribute_grammar(read_text(*arguments.text("FILE")));
  const queries::AttributeQuery query{.word = given_word(arguments, grammar.syntax),
                                      .method = method,
                                      .shows_tree = arguments.has("--tree"),
                                      .as_dot = arguments.has("--dot")};
  if (method != EvaluationMethod::tree && (query.as_dot || query.shows_tree)) {
    throw InputError("the methods lr and ll build no tree for --dot or --tree");
  }
  if (!query.word && (arguments.has("--method") || query.shows_tree)) {
    throw InputError("--method and --tree go with a word");
  }
  return queries::print_attributes(grammar, query, settings);
}

}  // namespace

Command attributes_command() {
  return {"attributes",
          "Classify an attribute grammar, and evaluate it on a word",
          "attributes examples/binary.ag 1 1 0 1 . 0 1",
          {{"FILE", "", "An attribute grammar; - is standard input", Option::Times::once},
           {"TOKEN", "", "The word. Put -- before the first token if one looks like an option",
            Option::Times::any},
           {"--input", "FILE", "Tokens separated by white space; - is standard input"},
           {"--empty", "", "Evaluate the empty word"},
           {"--method", "NAME", "tree (the default), or lr or ll to evaluate while parsing",
            Option::Times::at_most_once, evaluation_methods()},
           {"--tree", "", "Show the values at every node"},
           {"--dot", "", "Print the dependency graph of the word or a circular tree for Graphviz"},
           engine_option(),
           budget_option()},
          attributes};
}

}  // namespace parsecheck::cli
