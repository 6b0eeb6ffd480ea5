#include "optimized/lr/moves.hpp"

namespace parsecheck::optimized {

Precedence::Precedence(const LrBasis& basis) : basis_(basis) {
  const Grammar& grammar = basis.rules.grammar();
  if (grammar.precedence.empty() || basis.words.k() == 0) return;
  terminal_levels_.resize(grammar.terminal_count, unranked);
  for (Level level = 1; level <= grammar.precedence.size(); ++level) {
    for (const Symbol terminal : grammar.precedence[level - 1].terminals) {
      terminal_levels_[terminal] = level;
    }
  }
  rule_levels_.reserve(grammar.rule_count());
  for (const Rule& rule : grammar.rules) {
    Level of_last_terminal = unranked;
    for (const Symbol symbol : rule.rhs) {
      if (grammar.is_terminal(symbol)) of_last_terminal = terminal_levels_[symbol];
    }
    rule_levels_.push_back(rule.prec ? terminal_levels_[*rule.prec] : of_last_terminal);
  }
}

void Precedence::resolve(Moves& moves) const {
  if (rule_levels_.empty()) return;
  for (Moves::Reduction& reduction : moves.reductions) {
    if (rule_levels_[reduction.rule] == unranked) continue;
    const BitSet contested = reduction.lookaheads & moves.shifts;
    basis_.budget.spend(2 * contested.size());
    contested.for_each([&](WordId lookahead) { settle(moves, reduction, lookahead); });
  }
}

void Precedence::settle(Moves& moves, Moves::Reduction& reduction, WordId lookahead) const {
  const Level shift_level = terminal_levels_[basis_.words.first_terminal(lookahead)];
  const Level rule_level = rule_levels_[reduction.rule];
  if (shift_level == unranked) return;
  bool shift_wins = shift_level > rule_level;
  bool reduction_wins = shift_level < rule_level;
  if (shift_level == rule_level) {
    const Associativity tie = basis_.rules.grammar().precedence[shift_level - 1].associativity;
    if (tie == Associativity::none) return;
    shift_wins = tie == Associativity::right;
    reduction_wins = tie == Associativity::left;
  }
  if (!shift_wins) moves.shifts.erase(lookahead);
  if (!reduction_wins) reduction.lookaheads.erase(lookahead);
  if (!shift_wins && !reduction_wins) moves.forbidden.insert(lookahead);
  ++moves.resolved;
}

}  // namespace parsecheck::optimized
