#include "reference/scanner/scanner.hpp"

#include "reference/regex/regex.hpp"

namespace parsecheck::reference {
namespace {

std::optional<Token> token_at(const Scanner& scanner, Condition condition, std::string_view text,
                              std::size_t start, Budget& budget) {
  const bool at_line_start = start == 0 || text[start - 1] == '\n';
  const Regex empty_word;
  Spans spans(text, budget);
  std::optional<Token> best;
  std::size_t best_reach = start;  // where the best match ends, with its trailing context
  for (std::uint32_t number = 0; number < scanner.rules.size(); ++number) {
    const ScannerRule& rule = scanner.rules[number];
    budget.spend(rule.conditions.size());
    if (std::ranges::count(rule.conditions, condition) == 0) continue;
    if (rule.line_start && !at_line_start) continue;
    for (const std::size_t end : spans.ends(rule.pattern, start)) {
      if (end == start) continue;
      for (const std::size_t reach : spans.ends(rule.trailing ? *rule.trailing : empty_word, end)) {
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

}  // namespace

ScanResult scan(const Scanner& scanner, std::string_view text, Budget& budget) {
  ScanResult result;
  Condition condition = 0;
  for (std::size_t start = 0; start < text.size();) {
    const std::optional<Token> token = token_at(scanner, condition, text, start, budget);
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

}  // namespace parsecheck::reference
