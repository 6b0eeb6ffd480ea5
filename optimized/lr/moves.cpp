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

}  // namespace parsecheck::optimized
