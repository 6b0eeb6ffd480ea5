#include "queries/analyze/unmatched.hpp"

#include <algorithm>

#include "optimized/regex/automata.hpp"
#include "reference/regex/regex.hpp"

namespace parsecheck {
namespace {

bool asks_for_an_end(const Regex& regex) {
  return regex.kind == Regex::Kind::text_start || regex.kind == Regex::Kind::text_end ||
         std::ranges::any_of(regex.parts, asks_for_an_end);
}

}  // namespace

std::set<Label> inexact_rules(const Lexicon& lexicon) {
  std::set<Label> inexact;
  for (Label rule = 0; rule < lexicon.actions.size(); ++rule) {
    const TokenAction& action = lexicon.actions[rule];
    if (!action.lazy_repeats.empty() || !action.mode_changes.empty() ||
        asks_for_an_end(lexicon.scanner.rules[rule].pattern)) {
      inexact.insert(rule);
    }
  }
  return inexact;
}

std::vector<UnmatchedRule> unmatched_rules(Scanner scanner, const std::set<Label>& inexact,
                                           const ScannerEngine& engine, Budget& budget) {
  for (const Label rule : inexact) scanner.rules[rule] = {.conditions = {}};
  const bool has_anchors = std::ranges::any_of(scanner.rules, &ScannerRule::line_start);
  std::set<Label> winners = inexact;
  std::vector<Dfa> at_line_start;
  for (Condition condition = 0; condition < scanner.conditions.size(); ++condition) {
    const Dfa& dfa = at_line_start.emplace_back(engine.dfa(scanner, condition, true, budget));
    winners.insert(dfa.labels.begin(), dfa.labels.end());
    if (!has_anchors) continue;
    const Dfa within_line = engine.dfa(scanner, condition, false, budget);
    winners.insert(within_line.labels.begin(), within_line.labels.end());
  }

  std::vector<UnmatchedRule> unmatched;
  for (std::uint32_t number = 0; number < scanner.rules.size(); ++number) {
    if (winners.contains(number)) continue;
    const ScannerRule& rule = scanner.rules[number];
    UnmatchedRule& entry = unmatched.emplace_back(UnmatchedRule{number});
    if (rule.conditions.empty()) continue;
    const Condition condition = rule.conditions.front();
    const Dfa alone = engine.dfa({{rule}, scanner.conditions}, condition, true, budget);
    entry.text = optimized::shortest_word(alone, budget);
    if (!entry.text) continue;
    entry.taken_by = reference::label_of(at_line_start[condition], *entry.text);
  }
  return unmatched;
}

}  // namespace parsecheck
