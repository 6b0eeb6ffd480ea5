#include <algorithm>

#include "reference/lr/lr.hpp"

namespace parsecheck::reference {
namespace {

enum class Winner : std::uint8_t { undecided, shift, reduction, neither };

std::optional<std::size_t> level_of(const Grammar& grammar, std::optional<Symbol> terminal) {
  for (std::size_t level = grammar.precedence.size(); level-- > 0;) {
    if (std::ranges::count(grammar.precedence[level].terminals, terminal) > 0) return level;
  }
  return std::nullopt;
}

// A rule has the precedence of its %prec terminal, or else of its last terminal. That holds even if
// the last terminal has no precedence and an earlier one has.
std::optional<Symbol> deciding_terminal(const Grammar& grammar, const Rule& rule) {
  if (rule.prec) return rule.prec;
  for (const Symbol symbol : rule.rhs | std::views::reverse) {
    if (grammar.is_terminal(symbol)) return symbol;
  }
  return std::nullopt;
}

Winner winner(const Grammar& grammar, RuleId rule, Symbol token) {
  const auto rule_level = level_of(grammar, deciding_terminal(grammar, grammar.rules[rule]));
  const auto token_level = level_of(grammar, token);
  if (!rule_level || !token_level) return Winner::undecided;
  if (*rule_level > *token_level) return Winner::reduction;
  if (*rule_level < *token_level) return Winner::shift;
  const Associativity associativity = grammar.precedence[*token_level].associativity;
  if (associativity == Associativity::left) return Winner::reduction;
  if (associativity == Associativity::right) return Winner::shift;
  return associativity == Associativity::nonassoc ? Winner::neither : Winner::undecided;
}

}  // namespace

std::size_t apply_precedence(const Grammar& grammar, const Word& lookahead, LrActions& actions) {
  if (lookahead.empty()) return 0;
  std::size_t settled = 0;
  std::vector<RuleId> kept;
  for (const RuleId rule : actions.reductions) {
    const Winner result =
        actions.shift ? winner(grammar, rule, lookahead.front()) : Winner::undecided;
    if (result != Winner::undecided) ++settled;
    if (result == Winner::undecided || result == Winner::reduction) kept.push_back(rule);
    if (result == Winner::reduction || result == Winner::neither) actions.shift = false;
    if (result == Winner::neither) actions.forbidden = true;
  }
  actions.reductions = std::move(kept);
  return settled;
}

}  // namespace parsecheck::reference
