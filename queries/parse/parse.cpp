#include "queries/queries.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <nlohmann/json.hpp>
#include <ranges>
#include <utility>

#include "formats/answers/as_written.hpp"
#include "formats/answers/dot.hpp"
#include "formats/answers/grammar_text.hpp"
#include "formats/grammar/word_reader.hpp"
#include "formats/json/grammar.hpp"
#include "formats/text/text.hpp"
#include "queries/parse/prose.hpp"
#include "queries/parse/text_input.hpp"

namespace parsecheck::queries {
namespace {

constexpr std::uint64_t steps_per_token = 200;
constexpr std::size_t shown_expectations = 30;

void write_line(std::string_view line) {
  write(line);
  write("\n");
}

// The document is written piece by piece, since a tree may be too deep for a Json value.
void print_document(const Grammar& grammar, const ParseAnswer& answer, bool with_trace,
                    const std::string& dot, const std::optional<TextInput>& text) {
  const ParseResult& result = answer.result;
  write(fmt::format(R"({{"accept":{},"count":"{}",)", result.accept, result.count));
  if (result.accept) {
    write(R"("trees":[)");
    for (const Tree& tree : result.trees) {
      if (&tree != result.trees.data()) write(",");
      write(tree_to_json_text(grammar, tree));
    }
    write("]");
  } else {
    const Json expected = word_to_json(grammar, result.expected);
    write(fmt::format(R"("error_at":{},"expected":{})", result.error_at, to_line(expected)));
    if (text) {
      const auto [offset, line, column] = text->place_of(result.error_at);
      write(fmt::format(R"(,"line":{},"column":{},"offset":{})", line, column, offset));
      if (text->is_lexer_error(result.error_at)) {
        write(R"(,"lexer_error":)" + to_line(text->lexed.error));
      }
    }
  }
  if (with_trace) {
    write(R"(,"trace":[)");
    const char* separator = "";
    answer.trace(
        [&](std::string_view line) { write(std::exchange(separator, ",") + to_line(line)); });
    write("]");
  }
  if (!dot.empty()) write(R"(,"dot":)" + to_line(dot));
  write("}\n");
}

void print_trees(const AsWritten& written, const ParseResult& result) {
  const std::string count = result.count == infinitely_many ? "infinitely many" : result.count;
  const std::string shown = std::to_string(result.trees.size());
  fmt::print("{}: {} {}{}\n", coloured("accepted", Colour::green), count,
             count == "1" ? "tree" : "trees", shown == count ? "" : ", " + shown + " shown");
  for (const Tree& tree : result.trees) {
    write("\n");
    draw_tree(written, tree, write_line);
  }
}

std::string describe_error(const Grammar& grammar, const Word& word, const ParseResult& result,
                           const std::optional<Source>& input,
                           const std::optional<TextInput>& text) {
  std::vector<std::string> expected;
  for (const Symbol terminal : result.expected | std::views::take(shown_expectations)) {
    expected.push_back(show_symbol(grammar, terminal));
  }
  if (const std::size_t more = result.expected.size() - expected.size(); more > 0) {
    expected.push_back(fmt::format("and {} more", more));
  }
  const std::string cause = fmt::format(
      "unexpected {} after {}; {}{}",
      result.error_at < word.size() ? show_symbol(grammar, word[result.error_at]) : "end of input",
      counted(result.error_at, "token"),
      expected.empty()       ? "no token can come here"
      : expected.size() == 1 ? "expected "
                             : "expected one of ",
      fmt::join(expected, " "));
  if (text) return text->describe_error(result.error_at, cause);
  if (input) return input->error_at(token_offset(*input, result.error_at), cause).what();
  return word.empty() ? cause : cause + "\n" + mark_token(grammar, word, result.error_at);
}

Exit print_undecided(bool json, const std::string& reason = past_budget("parsing")) {
  // The JSON document has the reason, so standard error stays empty.
  if (!json) {
    fmt::print(stderr, "parsecheck: undecided: {}\n", printable(reason));
    return Exit::undecided;
  }
  print_json({{"accept", nullptr},
              {"count", nullptr},
              {"undecided", {{"accept", reason}, {"count", reason}}}});
  return Exit::undecided;
}

}  // namespace

Exit print_parse(GrammarFile file, const ParseQuery& query, const Settings& settings) {
  const ParseRequest& request = query.request;
  std::optional<Source> input;
  if (query.token_path) input = read_token_file(*query.token_path, file);
  Grammar& grammar = file.grammar;
  if (query.ignores_precedence) grammar.precedence.clear();
  if (!optimized_grammar_engine().symbol_facts(grammar).productive[grammar.start]) {
    warn("the language is empty, so every word is rejected");
  }
  const std::optional<TextInput> text =
      query.text_path ? read_lexed_text(file, *query.text_path, query.lexer_path, settings)
                      : std::nullopt;
  if (query.text_path && !text) return print_undecided(settings.json);
  if (const auto doubt = text && !query.lexer_path ? doubt_about_tokens(file) : std::nullopt) {
    return print_undecided(settings.json, *doubt);
  }
  const Word word = text    ? word_of(*text, file)
                    : input ? read_word(grammar, *input, file.aliases)
                            : word_named(grammar, query.tokens, file.aliases);

  const AsWritten written(file);
  const std::uint64_t steps = settings.steps(steps_per_token * word.size());
  auto answer = within(steps, [&](Budget& budget) {
    return parse_by_method(written.grammar, word, request, budget);
  });
  if (!answer) return print_undecided(settings.json);
  const auto doubt = within(steps, [&](Budget& budget) {
    const bool by_reference = request.by_reference;
    if (answer->result.accept)
      return doubt_about_acceptance(file, word, answer->result.trees, request, budget).value_or("");
    if (!text) return std::string();
    return doubt_about_rejection(file, text->lexicon, text->source.text, by_reference, budget)
        .value_or("");
  });
  if (!doubt) return print_undecided(settings.json);
  if (!doubt->empty()) return print_undecided(settings.json, *doubt);
  if (file.error_token) std::erase(answer->result.expected, *file.error_token);
  const ParseResult& result = answer->result;

  std::string dot;
  if (query.as_dot && result.accept) {
    dot = request.wants_forest ? to_dot(written.grammar, answer->forest)
                               : to_dot(written, result.trees);
  }
  if (settings.json) {
    print_document(grammar, *answer, request.wants_trace, dot, text);
  } else if (!dot.empty()) {
    write(dot);
  } else {
    if (request.wants_trace) {
      answer->trace([](std::string_view line) { write_line(printable(line)); });
      write("\n");
    }
    if (result.accept) {
      print_trees(written, result);
    } else {
      // With --dot, standard output holds a graph or nothing.
      fmt::print(query.as_dot ? stderr : stdout, "{}: {}\n",
                 query.as_dot ? "rejected" : coloured("rejected", Colour::red),
                 printable(describe_error(grammar, word, result, input, text)));
    }
  }
  return result.accept ? Exit::holds : Exit::finding;
}

}  // namespace parsecheck::queries
