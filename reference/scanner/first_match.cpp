#include "reference/scanner/first_match.hpp"

#include <algorithm>
#include <functional>

namespace parsecheck::reference {
namespace {

struct FirstMatcher {
  // What is left to match, from a place on.
  using Rest = std::function<bool(std::size_t)>;

  std::string_view text;
  Budget& budget;

  // `done` counts the parts of a sequence, or the rounds of a repeat, that have matched.
  bool match(const Regex& node, std::size_t at, const Rest& rest, std::uint32_t done = 0) const {
    budget.spend(10);
    const auto go_on = [&](std::size_t next) { return match(node, next, rest, done + 1); };
    if (node.kind == Regex::Kind::bytes) {
      return at < text.size() && node.bytes.contains(static_cast<std::uint8_t>(text[at])) &&
             rest(at + 1);
    }
    if (node.kind == Regex::Kind::choice) {
      return std::ranges::any_of(node.parts, [&](const Regex& it) { return match(it, at, rest); });
    }
    if (node.kind == Regex::Kind::repeat) {
      return (done < node.max && match(node.parts[0], at, go_on)) || (done >= node.min && rest(at));
    }
    return done == node.parts.size() ? rest(at) : match(node.parts[done], at, go_on);
  }

  std::optional<Token> token_at(const Scanner& scanner, Condition condition,
                                std::size_t start) const {
    for (Token token{0, start}; token.rule < scanner.rules.size(); ++token.rule) {
      const ScannerRule& rule = scanner.rules[token.rule];
      if (std::ranges::count(rule.conditions, condition) == 0) continue;
      if (rule.line_start && start > 0 && text[start - 1] != '\n') continue;
      const auto note_end = [&](std::size_t end) {
        token.end = end;
        return true;
      };
      if (match(rule.pattern, start, note_end)) return token;
    }
    return std::nullopt;
  }
};

}  // namespace

ScanResult scan_by_first_match(const Scanner& scanner, std::string_view text, Budget& budget) {
  ScanResult result;
  Condition condition = 0;
  for (std::size_t start = 0; start < text.size(); start = result.tokens.back().end) {
    const auto token = FirstMatcher{text, budget}.token_at(scanner, condition, start);
    if (!token) {
      result.error_at = start;
      break;
    }
    result.tokens.push_back(*token);
    condition = scanner.rules[token->rule].switch_to.value_or(condition);
  }
  result.count = result.tokens.size();
  return result;
}

}  // namespace parsecheck::reference
