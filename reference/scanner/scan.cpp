#include "reference/scanner/scanner.hpp"

#include <algorithm>
#include <string>

#include "reference/regex/regex.hpp"

namespace parsecheck::reference {
namespace {

// A lexer that matches the empty text more often than this in a row is taken to go on for ever.
constexpr std::size_t most_empty_matches = 1'000;

// ANTLR reads the end of a text like one more character. This byte, which no UTF-8 has, stands for
// it. The first $ on a path reads it, and any later one matches nothing.
constexpr std::uint8_t end_mark = 0xFF;

Regex reading_end_mark(Regex regex) {
  if (regex.kind == Regex::Kind::text_end) {
    const Regex mark{.kind = Regex::Kind::bytes, .bytes = ByteSet::of(end_mark)};
    return {Regex::Kind::choice, {mark, regex}};
  }
  regex.bytes = regex.bytes & ~ByteSet::of(end_mark);
  for (Regex& part : regex.parts) part = reading_end_mark(std::move(part));
  return regex;
}

bool has_end_anchor(const Regex& regex) {
  return regex.kind == Regex::Kind::text_end || std::ranges::any_of(regex.parts, has_end_anchor);
}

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

  // A match that reads the end is the longest. At the end itself, any rule may match the empty
  // text.
  std::optional<Token> as_antlr(Condition condition, std::size_t start) {
    const std::string marked = std::string(text.substr(start)) + static_cast<char>(end_mark);
    for (std::uint32_t number = 0; number < actions.size(); ++number) {
      const ScannerRule& rule = scanner.rules[number];
      if (std::ranges::count(rule.conditions, condition) == 0 || !has_end_anchor(rule.pattern))
        continue;
      const Regex pattern = reading_end_mark(rule.pattern);
      const std::vector<std::uint32_t>& lazy = actions[number].lazy_repeats;
      if (lazy.empty() ? matches(pattern, marked, budget)
                       : lazy_ends(pattern, lazy, marked, 0, budget).contains(marked.size())) {
        return Token{number, start, text.size()};
      }
    }
    if (start < text.size()) return longest_or_empty(condition, start);
    for (std::uint32_t number = 0; number < actions.size(); ++number) {
      if (ends(number, condition, start).contains(start)) return Token{number, start, start};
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
  bool is_open = true;          // no token has been finished at `at`
  for (std::size_t at = 0, empty_matches = 0; at < text.size() || is_open;) {
    const std::optional<Token> match = lexicon.reads_end ? matches.as_antlr(modes.back(), at)
                                       : at < text.size()
                                           ? matches.longest_or_empty(modes.back(), at)
                                           : std::nullopt;
    if (!match) {
      if (at < text.size() || (token_start < at && !lexicon.reads_end))
        result.error_at = token_start;
      break;
    }
    empty_matches = match->end == at ? empty_matches + 1 : 0;
    const TokenAction action = act ? act(*match, modes) : lexicon.actions[match->rule];
    modes.back() = lexicon.scanner.rules[match->rule].switch_to.value_or(modes.back());
    const auto applies = [&](const ModeChange& change) { return apply_change(change, modes); };
    if (empty_matches > most_empty_matches ||
        (!action.foreign_token.empty() && !action.ends_text) ||
        !std::ranges::all_of(action.mode_changes, applies)) {
      result.error_at = token_start;
      break;
    }
    if (action.ends_text) break;
    at = match->end;
    is_open = action.more;
    if (action.more) continue;
    if (action.terminal) result.tokens.push_back({*action.terminal, token_start, at});
    token_start = at;
  }
  result.count = result.tokens.size();
  return result;
}

}  // namespace parsecheck::reference
