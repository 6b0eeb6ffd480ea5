#include "reference/scanner/scanner.hpp"

#include "reference/regex/regex.hpp"

namespace parsecheck::reference {
namespace {

// A lexer that matches the empty text more often than this in a row is taken to go on for ever.
constexpr std::size_t most_empty_matches = 1'000;

// The matches of a scanner's rules in one text.
struct RuleMatches {
  const Scanner& scanner;
  const std::vector<TokenAction>& actions;  // empty for a plain scanner
  std::string_view text;
  Budget& budget;
  Spans spans{text, budget};
  Regex empty_word{};

  // Where the rule's pattern can end. There is no such place if the rule is not active.
  Spans::Offsets ends(std::uint32_t number, Condition condition, std::size_t start) {
    const ScannerRule& rule = scanner.rules[number];
    budget.spend(4 + rule.conditions.size());
    if (std::ranges::count(rule.conditions, condition) == 0) return {};
    if (rule.line_start && start > 0 && text[start - 1] != '\n') return {};
    if (actions.empty() || actions[number].lazy_repeats.empty()) {
      return spans.ends(rule.pattern, start);
    }
    return lazy_ends(rule.pattern, actions[number].lazy_repeats, text, start, budget);
  }

  // Where the rule's trailing context can end.
  const Spans::Offsets& reaches(std::uint32_t number, std::size_t end) {
    const std::optional<Regex>& trailing = scanner.rules[number].trailing;
    return spans.ends(trailing ? *trailing : empty_word, end);
  }

  std::optional<Token> longest(Condition condition, std::size_t start) {
    std::optional<Token> best;
    std::size_t best_reach = start;
    for (std::uint32_t number = 0; number < scanner.rules.size(); ++number) {
      for (const std::size_t end : ends(number, condition, start)) {
        if (end == start) continue;
        for (const std::size_t reach : reaches(number, end)) {
          // The ends ascend, so a tie within one rule goes to the longer token.
          if (!best || reach > best_reach || (reach == best_reach && best->rule == number)) {
            best = Token{number, start, end};
            best_reach = reach;
          }
        }
      }
    }
    return best;
  }

  // Where no rule matches more, the first whose action changes the mode may match the empty text.
  std::optional<Token> longest_or_empty(Condition condition, std::size_t start) {
    if (const std::optional<Token> token = longest(condition, start)) return token;
    for (std::uint32_t number = 0; number < actions.size(); ++number) {
      if (!actions[number].mode_changes.empty() && ends(number, condition, start).contains(start) &&
          !reaches(number, start).empty()) {
        return Token{number, start, start};
      }
    }
    return std::nullopt;
  }
};

}  // namespace

ScanResult scan(const Scanner& scanner, std::string_view text, Budget& budget) {
  const std::vector<TokenAction> no_actions;
  ScanResult result;
  Condition condition = 0;
  for (std::size_t start = 0; start < text.size();) {
    const auto token = RuleMatches{scanner, no_actions, text, budget}.longest(condition, start);
    if (!token) {
      result.error_at = start;
      break;
    }
    result.tokens.push_back(*token);
    condition = scanner.rules[token->rule].switch_to.value_or(condition);
    start = token->end;
  }
  result.count = result.tokens.size();
  return result;
}

bool apply_change(const ModeChange& change, std::vector<Condition>& modes) {
  if (change.kind == ModeChange::Kind::set) modes.back() = change.mode;
  if (change.kind == ModeChange::Kind::push) modes.push_back(change.mode);
  if (change.kind == ModeChange::Kind::pop) modes.pop_back();
  return !modes.empty();
}

ScanResult lex(const Lexicon& lexicon, std::string_view text, Budget& budget, const Actor& act) {
  RuleMatches matches{lexicon.scanner, lexicon.actions, text, budget};
  ScanResult result;
  std::vector<Condition> modes{0};
  std::size_t token_start = 0;  // before `at` if `more` has kept some text
  for (std::size_t at = 0, empty_matches = 0; at < text.size();) {
    const std::optional<Token> match = matches.longest_or_empty(modes.back(), at);
    if (!match) break;
    empty_matches = match->end == at ? empty_matches + 1 : 0;
    const TokenAction action = act ? act(*match, modes) : lexicon.actions[match->rule];
    modes.back() = lexicon.scanner.rules[match->rule].switch_to.value_or(modes.back());
    const auto applies = [&](const ModeChange& change) { return apply_change(change, modes); };
    if (empty_matches > most_empty_matches || !action.foreign_token.empty() ||
        !std::ranges::all_of(action.mode_changes, applies)) {
      break;
    }
    at = match->end;
    if (action.more) continue;
    if (action.terminal) result.tokens.push_back({*action.terminal, token_start, at});
    token_start = at;
  }
  if (token_start < text.size()) result.error_at = token_start;
  result.count = result.tokens.size();
  return result;
}

}  // namespace parsecheck::reference
