// Runs the automata of two lexers side by side. If every text that is one match has the same effect
// in both, the longest matches are the same too, and so are the words of all texts.

#include "optimized/equivalence/lexers.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "optimized/scanner/lexer.hpp"
#include "optimized/scanner/rules.hpp"

namespace parsecheck::optimized {
namespace {

constexpr std::size_t most_differences = 500;
constexpr std::uint64_t steps_per_state = 1'000;

// Letters come first, so that a difference is shown by a plain text.
std::array<std::uint8_t, 256> bytes_by_plainness() {
  std::array<std::uint8_t, 256> bytes{};
  for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i] = static_cast<std::uint8_t>(i);
  std::ranges::stable_sort(bytes, {}, [](std::uint8_t byte) {
    return byte >= 'a' && byte <= 'z' ? 0 : byte >= '0' && byte <= 'Z' ? 1 : byte >= ' ' ? 2 : 3;
  });
  return bytes;
}

std::vector<std::size_t> rules_where(const Lexicon& lexicon, bool (*wanted)(const TokenAction&)) {
  std::vector<std::size_t> rules;
  for (std::size_t rule = 0; rule < lexicon.actions.size(); ++rule) {
    if (wanted(lexicon.actions[rule])) rules.push_back(rule);
  }
  return rules;
}

bool is_lazy_action(const TokenAction& action) { return !action.lazy_repeats.empty(); }
bool changes_the_stack(const TokenAction& action) { return !action.mode_changes.empty(); }

// Modes are paired by name, and the two initial ones with each other.
std::string mode_name(const Lexicon& lexicon, Condition mode) {
  return mode == 0 ? "" : lexicon.scanner.conditions[mode];
}

auto effect_of(const Lexicon& lexicon, Label label) {
  const TokenAction& action = lexicon.actions[label];
  const ScannerRule& rule = lexicon.scanner.rules[label];
  std::vector<std::pair<ModeChange::Kind, std::string>> changes;
  if (rule.switch_to)
    changes.emplace_back(ModeChange::Kind::set, mode_name(lexicon, *rule.switch_to));
  for (const auto [kind, mode] : action.mode_changes) {
    changes.emplace_back(kind, mode_name(lexicon, mode));
  }
  return std::tuple(action.terminal, action.foreign_token.empty(), action.ends_text, action.more,
                    action.lazy_repeats, changes);
}

bool act_alike(const Lexicon& first, Label ours, const Lexicon& second, Label theirs) {
  if (ours == rejecting || theirs == rejecting) return ours == theirs;
  const ScannerRule& one = first.scanner.rules[ours];
  const ScannerRule& other = second.scanner.rules[theirs];
  // Where such a match ends depends on the pattern, and not only on its language.
  const bool needs_pattern = one.trailing || is_lazy_action(first.actions[ours]);
  return effect_of(first, ours) == effect_of(second, theirs) && one.trailing == other.trailing &&
         (!needs_pattern || one.pattern == other.pattern);
}

// The rules that may match the empty text or read the end, which no automaton here shows.
std::vector<std::size_t> unseen_rules(const Lexicon& lexicon) {
  std::vector<std::size_t> rules;
  for (std::size_t rule = 0; rule < lexicon.actions.size(); ++rule) {
    const Regex& pattern = lexicon.pattern(rule);
    if (changes_the_stack(lexicon.actions[rule]) ||
        (lexicon.reads_end && (matches_empty(pattern) || names_the_end(pattern))))
      rules.push_back(rule);
  }
  return rules;
}

bool have_same_unseen_rules(const Lexicon& first, const Lexicon& second) {
  const auto modes_of = [](const Lexicon& lexicon, std::size_t rule) {
    std::set<std::string> names;
    for (const Condition mode : lexicon.scanner.rules[rule].conditions) {
      names.insert(mode_name(lexicon, mode));
    }
    return std::pair(names, lexicon.scanner.rules[rule].line_start);
  };
  const bool may_end_unlike =
      first.reads_end != second.reads_end &&
      (std::ranges::any_of(first.actions, &TokenAction::more) || !unseen_rules(first).empty());
  return !may_end_unlike &&
         std::ranges::equal(unseen_rules(first), unseen_rules(second),
                            [&](std::size_t ours, std::size_t theirs) {
                              return act_alike(first, ours, second, theirs) &&
                                     first.pattern(ours) == second.pattern(theirs) &&
                                     modes_of(first, ours) == modes_of(second, theirs);
                            });
}

// Goes through the pairs of states breadth first, and adds a text for each pair that differs.
// A non-greedy rule ends at some of the places where it would if it were greedy. Only one is
// `kept`, so that none hides how another ranks among the greedy rules. The states must stay valid,
// so the caches have no limit.
void add_differences(const Lexicon& first, const Lexicon& second, std::size_t kept,
                     std::vector<MatchDifference>& differences, Budget& budget) {
  LazyDfa ours = greedy_dfa(first, SIZE_MAX, budget, kept);
  LazyDfa theirs = greedy_dfa(second, SIZE_MAX, budget, kept);
  std::vector<std::tuple<StateId, StateId, std::string>> queue;
  std::set<std::pair<StateId, StateId>> seen;
  const auto reach = [&](StateId one, StateId other, const std::string& text,
                         std::string_view end) {
    if (seen.emplace(one, other).second) queue.emplace_back(one, other, text + std::string(end));
  };
  for (Condition mode = 0; mode < first.scanner.conditions.size(); ++mode) {
    for (Condition partner = 0; partner < second.scanner.conditions.size(); ++partner) {
      if (mode_name(first, mode) != mode_name(second, partner)) continue;
      for (const bool at_line_start : {true, false}) {
        reach(ours.start(entry_of(mode, at_line_start), budget),
              theirs.start(entry_of(partner, at_line_start), budget), "", "");
      }
    }
  }
  const auto terminal_of = [](const Lexicon& lexicon, Label label) {
    return label == rejecting ? std::nullopt : lexicon.actions[label].terminal;
  };
  const auto bytes = bytes_by_plainness();
  for (std::size_t next = 0; next < queue.size() && differences.size() < most_differences; ++next) {
    const auto [one, other, text] = queue[next];
    budget.spend(steps_per_state + text.size());
    if (!act_alike(first, ours.label(one), second, theirs.label(other)) ||
        !act_alike(first, ours.final_label(one), second, theirs.final_label(other))) {
      differences.push_back({text,
                             {terminal_of(first, ours.final_label(one)),
                              terminal_of(second, theirs.final_label(other))}});
    }
    for (const std::uint8_t byte : bytes) {
      const char letter = static_cast<char>(byte);
      reach(ours.next(one, byte, budget), theirs.next(other, byte, budget), text, {&letter, 1});
    }
  }
}

bool is_plain_lexer(const Lexicon& lexicon) {
  const auto is_plain_rule = [](const ScannerRule& rule) {
    return !rule.trailing && !rule.line_start && !rule.switch_to;
  };
  return std::ranges::all_of(lexicon.scanner.rules, is_plain_rule) &&
         unseen_rules(lexicon).empty() &&
         std::ranges::none_of(lexicon.actions, [](const TokenAction& action) {
           return action.more || action.ends_text || is_lazy_action(action);
         });
}

}  // namespace

LexersCompared compare_lexers(const Lexicon& first, const Lexicon& second, Budget& budget) {
  if (first.splits_like(second) && first.actions == second.actions &&
      first.reads_end == second.reads_end)
    return {.equal = true};
  LexersCompared result;
  const std::size_t lazy_rules = std::max(rules_where(first, is_lazy_action).size(),
                                          rules_where(second, is_lazy_action).size());
  // The first automaton has no non-greedy rule at all.
  for (std::size_t kept = lazy_rules + 1; kept-- > 0 && result.differences.empty();) {
    add_differences(first, second, kept, result.differences, budget);
  }
  result.equal = result.differences.empty() && have_same_unseen_rules(first, second);
  return result;
}

// The second lexer goes astray if it lacks a match that the first takes, or has a longer one. So
// the search follows both through one match, and then on through the first lexer's later matches.
bool follows_lexer(const Lexicon& first, const Lexicon& second, const Neighbours& may_follow,
                   Budget& budget) {
  if (!is_plain_lexer(first) || !is_plain_lexer(second)) return false;
  LazyDfa ours = greedy_dfa(first, SIZE_MAX, budget);
  LazyDfa theirs = greedy_dfa(second, SIZE_MAX, budget);
  struct Point {
    StateId own = 0;                 // the first lexer, from the start of the match
    StateId other = 0;               // the second lexer, from there too
    std::optional<StateId> later{};  // once that match has ended, the first lexer in a later one
    std::optional<Symbol> last{};    // the terminal before the later match
    bool is_longer = false;          // the second lexer has a match past the end of the first's

    auto operator<=>(const Point&) const = default;
  };
  const StateId start = ours.start(0, budget);
  std::set<Point> seen{{start, theirs.start(0, budget)}};
  for (std::vector open(seen.begin(), seen.end()); !open.empty();) {
    const Point from = open.back();
    open.pop_back();
    budget.spend(4 * steps_per_state);
    for (unsigned value = 0; value < 256; ++value) {
      const auto byte = static_cast<std::uint8_t>(value);
      Point to{ours.next(from.own, byte, budget), theirs.next(from.other, byte, budget),
               std::nullopt, from.last, from.is_longer};
      if (from.later) {
        // If the first lexer has a longer match too, its match did not end where we supposed.
        if (ours.label(to.own) != rejecting) continue;
        to.later = ours.next(*from.later, byte, budget);
        to.is_longer = to.is_longer || theirs.final_label(to.other) != rejecting;
        if (to.other == Dfa::dead && !to.is_longer) continue;
      }
      const StateId current = to.later.value_or(to.own);
      if (current == Dfa::dead) continue;
      if (seen.insert(to).second) open.push_back(to);

      const Label rule = ours.label(current);
      if (rule != ours.final_label(current)) return false;
      if (rule == rejecting || !first.actions[rule].foreign_token.empty()) continue;
      const std::optional<Symbol> terminal = first.actions[rule].terminal;
      if (terminal && to.last && !may_follow(*to.last, *terminal)) continue;
      const auto is_matched = [&](Label label) { return act_alike(first, rule, second, label); };
      if (to.is_longer || !(to.later || (is_matched(theirs.label(to.other)) &&
                                         is_matched(theirs.final_label(to.other))))) {
        return false;
      }
      to.later = start;
      if (terminal) to.last = terminal;
      if (seen.insert(to).second) open.push_back(to);
    }
  }
  return true;
}

}  // namespace parsecheck::optimized
