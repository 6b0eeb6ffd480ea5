#include "queries/queries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "formats/answers/grammar_text.hpp"
#include "formats/json/grammar.hpp"
#include "formats/text/text.hpp"

namespace parsecheck::queries {
namespace {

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
    fields.push_back({"note",
                      "the word has the error token, which no input contains: the grammars recover "
                      "differently"});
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
    fields.push_back(
        {"note", "each derives the other's rules, so they can differ only by precedence"});
  }
  const auto& [one, other] = pair.files;
  if (!result.word && one.lexicon && other.lexicon && !one.lexicon->splits_like(*other.lexicon)) {
    fields.push_back(
        {"note", "this is about tokens; the lexer rules differ, and are not compared"});
  }
  fmt::print("{}\n{}", headline(result), show_fields(fields));
}

}  // namespace

Exit print_comparison(const FilePair& pair, const ComparisonLimits& limits,
                      const Settings& settings) {
  const Comparison result = compared(pair, limits, settings.grammar_engine());
  const std::vector<std::string> doubts = pair.doubts_about(result);
  if (settings.json) {
    print_json(to_json(pair, result, doubts));
  } else {
    print(pair, result, doubts);
  }
  if (!doubts.empty()) return Exit::undecided;
  return result.because ? Exit::holds : result.word ? Exit::finding : Exit::undecided;
}

}  // namespace parsecheck::queries
