#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/engine_options.hpp"
#include "cli/grammar_input.hpp"
#include "cli/output.hpp"
#include "formats/answers/grammar_text.hpp"
#include "formats/json/grammar.hpp"
#include "formats/text/text.hpp"
#include "fuzz/parser/difference.hpp"
#include "fuzz/parser/file_pair.hpp"

namespace parsecheck::cli {
namespace {

constexpr Seconds default_time{10};
constexpr std::size_t shown_rules = 5;

Comparison compared(const FilePair& pair, const ComparisonLimits& limits,
                    const GrammarEngine& engine) try {
  return pair.compare(limits, engine);
} catch (const OutOfBudget&) {
  warn("a grammar is too large for this engine to build its parser");
  return {};
}

Json to_json(const FilePair& pair, const Comparison& result,
             const std::vector<std::string>& doubts) {
  Json json = {{"verdict", result.because ? "equal" : result.word ? "different" : "undecided"}};
  if (result.because) json["because"] = *result.because;
  if (result.word) {
    json["word"] = word_to_json(pair.shared.grammars[result.accepted_by], *result.word);
    json["accepted_by"] = result.accepted_by;
    json["shortest"] = result.is_shortest();
  }
  if (result.equal_without_precedence) json["equal_without_precedence"] = true;
  if (!doubts.empty()) {
    return {{"verdict", "undecided"},
            {"checked_up_to", nullptr},
            {"as_modelled", json},
            {"unmodelled", doubts}};
  }
  if (!result.because)
    json["checked_up_to"] = result.checked_up_to ? Json(*result.checked_up_to) : Json();
  return json;
}

// The rules in the word's tree that the other grammar lacks.
std::string show_cause(const FilePair& pair, std::size_t side, const Tree& tree) {
  const Grammar& grammar = pair.shared.grammars[side];
  const auto& lines = pair.files[side].rule_lines;
  std::vector<std::string> shown;
  for (const RuleId rule : rules_not_in(grammar, pair.shared.grammars[1 - side])) {
    if (std::ranges::count(tree.rules, rule) == 0) continue;
    shown.push_back(clipped(show_rule(grammar, rule), 200) +
                    (lines.empty() ? "" : fmt::format("  (line {})", lines[rule])));
  }
  return shown.size() > shown_rules ? "" : fmt::format("{}", fmt::join(shown, "\n"));
}

std::vector<Field> difference_fields(const FilePair& pair, const Comparison& result) {
  const std::size_t side = result.accepted_by;
  const Grammar& grammar = pair.shared.grammars[side];
  const Word& word = *result.word;
  const auto parse = [&](std::size_t by) {
    return Language(pair.shared.grammars[by], {}, optimized_grammar_engine()).parse(word, 1);
  };
  const std::size_t stop = parse(1 - side).error_at;
  std::vector<Field> fields{
      {"word", show_word(grammar, word)},
      {"accepted", "by " + pair.paths[side]},
      {"rejected", fmt::format("by {}, at {}", pair.paths[1 - side],
                               stop < word.size() ? fmt::format("token {} ({})", stop + 1,
                                                                show_symbol(grammar, word[stop]))
                                                  : "the end")}};
  for (const Tree& tree : parse(side).trees) {
    if (auto cause = show_cause(pair, side, tree); !cause.empty())
      fields.push_back({"through", cause});
  }
  if (pair.holds_error(result)) {
    fields.push_back({"note", "no input holds the error token: they recover differently"});
  }
  return fields;
}

std::string headline(const Comparison& result) {
  if (result.because) return coloured("equal", Colour::green) + ": " + *result.because;
  if (result.word) {
    return coloured("different", Colour::red) +
           (result.is_shortest() ? ", and no shorter word shows it" : "");
  }
  return coloured("undecided", Colour::yellow) + ": neither a difference nor a proof was found" +
         (result.checked_up_to
              ? "; they agree on every word of up to " + counted(*result.checked_up_to, "token")
              : "");
}

void print(const FilePair& pair, const Comparison& result, const std::vector<std::string>& doubts) {
  std::vector<Field> fields = result.word ? difference_fields(pair, result) : std::vector<Field>{};
  if (!doubts.empty()) {
    fmt::print("{}, but as modelled ", coloured("undecided", Colour::yellow));
    fields.push_back({"unmodelled", fmt::format("{}", fmt::join(doubts, "\n"))});
  }
  if (result.equal_without_precedence) {
    fields.push_back({"note", "each derives the other's rules, so only precedence can part them"});
  }
  const auto& [one, other] = pair.files;
  if (!result.word && one.lexicon && other.lexicon &&
      one.lexicon->scanner != other.lexicon->scanner) {
    fields.push_back(
        {"note", "this is about tokens; the lexer rules differ, and are not compared"});
  }
  fmt::print("{}\n{}", headline(result), show_fields(fields));
}

Exit compare(const Arguments& arguments) {
  const ComparisonLimits limits{
      .length = arguments.number("--length", 0, 1'000'000),
      .deadline = Deadline(arguments.duration("--time").value_or(default_time))};
  const GrammarEngine& engine = grammar_engine_of(arguments);
  const std::array paths{arguments.texts("FIRST").at(0), arguments.texts("SECOND").at(0)};
  if (paths[0] == "-" && paths[1] == "-")
    throw InputError("only one grammar can be standard input");
  const FilePair pair(paths,
                      {grammar_file_at(paths[0], arguments), grammar_file_at(paths[1], arguments)});

  const Comparison result = compared(pair, limits, engine);
  const std::vector<std::string> doubts = pair.doubts_about(result);
  if (arguments.has("--json")) {
    print_json(to_json(pair, result, doubts));
  } else {
    print(pair, result, doubts);
  }
  if (!doubts.empty()) return Exit::undecided;
  return result.because ? Exit::holds : result.word ? Exit::finding : Exit::undecided;
}

}  // namespace

Command compare_command() {
  return {"compare",
          "Find a word that just one of two grammars takes, or prove them equal",
          "compare old.y new.y",
          {{"FIRST", "", "A grammar file; - is standard input", Option::Times::once},
           {"SECOND", "", "Another, in any format", Option::Times::once},
           {"--length", "N", "Look for no word of more than N tokens"},
           {"--time", "T", "Stop after 30s, 10m, 2h (default: 10s)"},
           start_option(),
           engine_option()},
          compare};
}

}  // namespace parsecheck::cli
