#include <fmt/format.h>

#include "cli/commands.hpp"
#include "formats/grammar/grammar_file.hpp"

namespace parsecheck::cli {
namespace {

ParseRequest request_of(const Arguments& arguments) {
  using enum ParseMethod;
  const ParseRequest request{.method = static_cast<ParseMethod>(
                                 arguments.choice("--method", parse_method_names()).value_or(0)),
                             .k = arguments.number("--k", 1, 1'000'000).value_or(1),
                             .by_reference = settings_of(arguments).by_reference,
                             .max_trees = arguments.number("--trees").value_or(1),
                             .wants_trace = arguments.has("--trace"),
                             .wants_forest = arguments.text("--dot") == "forest",
                             .conflicts = conflicts_of(arguments)};
  if (request.k != 1 && (request.method < ll || request.method > lr || request.method == lr0)) {
    throw InputError(
        "--k goes with the methods ll, strong-ll, recursive-descent, slr, lalr and lr");
  }
  if (arguments.has("--dot") && request.wants_trace && !arguments.has("--json")) {
    throw InputError("give --dot or --trace, not both");
  }
  return request;
}

void check_word_options(const Arguments& arguments) {
  if (arguments.has("--text") && (arguments.has("TOKEN") || arguments.has("--input"))) {
    throw InputError("give tokens, --input or --text, and only one of them");
  }
  if (arguments.has("--input") && arguments.has("TOKEN")) {
    throw InputError("give tokens or --input, not both");
  }
  if (arguments.text("--input") == "-" && arguments.text("GRAMMAR") == "-") {
    throw InputError("GRAMMAR and --input cannot both be standard input");
  }
  if (arguments.has("--lexer") && !arguments.has("--text") &&
      is_flex_path(*arguments.text("--lexer"))) {
    throw InputError("a flex file as --lexer goes with --text");
  }
  if (arguments.text("--text") == "-" &&
      (arguments.text("GRAMMAR") == "-" || arguments.text("--lexer") == "-")) {
    throw InputError("--text and another file cannot both be standard input");
  }
}

Exit parse(const Arguments& arguments) {
  prefer_large_pages();
  const ParseRequest request = request_of(arguments);
  check_word_options(arguments);
  GrammarFile file = grammar_file_at(*arguments.text("GRAMMAR"), arguments);
  const queries::ParseQuery query{.request = request,
                                  .as_dot = arguments.has("--dot"),
                                  .ignores_precedence = arguments.has("--ignore-precedence"),
                                  .text_path = arguments.text("--text"),
                                  .lexer_path = arguments.text("--lexer"),
                                  .token_path = arguments.text("--input"),
                                  .tokens = arguments.texts("TOKEN")};
  return queries::print_parse(std::move(file), query, settings_of(arguments));
}

}  // namespace

Command parse_command() {
  return {"parse",
          "Show the trees of a word, or where it goes wrong",
          "parse sums.bnf a + a + a --trees 2",
          {grammar_option(),
           {"TOKEN", "", "The word. Put -- before the first token if one looks like an option",
            Option::Times::any},
           {"--input", "FILE", "Tokens separated by white space; - is standard input"},
           {"--text", "FILE", "Real text for the grammar's lexer; - is standard input"},
           lexer_option(),
           {"--trees", "N", "The most trees to print; 1 by default"},
           {"--method",
            "NAME",
            fmt::format("{}", fmt::join(parse_method_names(), ", ")),
            {},
            parse_method_names()},
           {"--k", "N", "The lookahead of an LL or LR method; 1 by default"},
           {"--trace", "", "Show the parser's steps"},
           {"--dot", "[tree|forest]", "Print the trees or the shared forest for Graphviz"},
           {"--ignore-precedence", "", "Parse as if the grammar declared none"},
           conflicts_option(),
           as_modelled_option(),
           start_option(),
           engine_option(),
           budget_option()},
          parse};
}

}  // namespace parsecheck::cli
