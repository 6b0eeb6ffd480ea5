#include "optimized/lr/moves.hpp"

namespace parsecheck::optimized {

void count_conflicts(const Moves& moves, LrSummary& summary) {
  BitSet reduced;
  for (const Moves::Reduction& reduction : moves.reductions) {
    summary.reduce_reduce += (reduced & reduction.lookaheads).size();
    reduced |= reduction.lookaheads;
  }
  // Accepting counts as a shift. In LR(0) it can meet a real shift, and then counts as a reduction.
  if (moves.accept) {
    if (moves.shifts.contains(empty_word)) {
      reduced.insert(empty_word);
    } else if (reduced.contains(empty_word)) {
      ++summary.shift_reduce;
    }
  }
  summary.shift_reduce += (std::move(reduced) & moves.shifts).size();
  summary.resolved += moves.resolved;
}

Moves& MoveFinder::find(StateWalk& walk) {
  const StateId core = walk.core();
  if (basis_.words.k() <= 1) {
    moves_.shifts = short_shifts(core);
  } else {
    moves_.shifts = long_shifts(walk);
  }
  basis_.budget.spend(2 * moves_.shifts.cost());
  moves_.accept = basis_.cores.accepts(core);
  moves_.reductions.clear();
  for (const RuleId rule : basis_.cores.reductions(core)) {
    moves_.reductions.push_back({rule, walk.lookaheads(basis_.rules.last_item(rule))});
    basis_.budget.spend(4 * moves_.reductions.back().lookaheads.cost());
  }
  moves_.forbidden = {};
  moves_.resolved = 0;
  return moves_;
}

// For k ≤ 1, the core alone decides.
const BitSet& MoveFinder::short_shifts(StateId core) {
  BitSet& shifts = short_shifts_[core];
  if (!shifts.empty()) return shifts;
  for (const Transition& shift : basis_.cores.shifts(core)) {
    shifts.insert(basis_.words.of_terminal(shift.symbol));
  }
  return shifts;
}

// A → α·aβ with the lookaheads L shifts on First_k(aβ) ⊕_k L.
BitSet MoveFinder::long_shifts(StateWalk& walk) {
  BitSet shifts;
  for (const Transition& shift : basis_.cores.shifts(walk.core())) {
    for (const ItemId shifted : basis_.cores.kernel(shift.target)) {
      const BitSet following = walk.lookaheads(shifted - 1);
      basis_.budget.spend(following.cost());
      basis_.words.add_products(shifts, basis_.first[shifted - 1], following, basis_.words.k());
    }
  }
  return shifts;
}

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
