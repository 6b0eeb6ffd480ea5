#include "optimized/lr/lr.hpp"
#include "optimized/lr/moves.hpp"

namespace parsecheck::optimized {
namespace {

std::map<Word, LrActions> spell_actions(const Moves& moves, const LrBasis& basis) {
  std::map<Word, LrActions> actions;
  const auto entry = [&](WordId word) -> LrActions& {
    basis.budget.spend(24);
    return actions[basis.words.spell(word)];
  };
  moves.shifts.for_each([&](WordId word) { entry(word).shift = true; });
  moves.forbidden.for_each([&](WordId word) { entry(word).forbidden = true; });
  if (moves.accept) entry(empty_word).accept = true;
  for (const Moves::Reduction& reduction : moves.reductions) {
    reduction.lookaheads.for_each(
        [&](WordId word) { entry(word).reductions.push_back(reduction.rule); });
  }
  return actions;
}

LrState spell_state(StateWalk& walk, const Moves& moves, const LrBasis& basis) {
  const StateId core = walk.core();
  basis.budget.spend(40 + basis.cores.kernel(core).size());
  LrState state{.actions = spell_actions(moves, basis)};
  for (const ItemId item : basis.cores.kernel(core)) {
    state.kernel.push_back({basis.rules.rule_of(item), basis.rules.dot_of(item)});
  }
  for (const auto& transitions : {basis.cores.shifts(core), basis.cores.gotos(core)}) {
    basis.budget.spend(12 * transitions.size());
    for (const Transition& transition : transitions) {
      state.transitions.emplace_hint(state.transitions.end(), transition.symbol,
                                     walk.target(transition));
    }
  }
  return state;
}

// Counts conflicts before precedence, until `enough` says that the count will do.
template <class Enough>
LrSummary conflicts_until(LrBasis& basis, LrMethod method, const Enough& enough) {
  LrSummary summary;
  MoveFinder finder(basis);
  for (const auto walk = walk_states(basis, method); !enough(summary) && walk->next();) {
    if (basis.cores.is_inadequate(walk->core())) count_conflicts(finder.find(*walk), summary);
  }
  return summary;
}

bool is_conflict_free(LrBasis& basis, LrMethod method) {
  const auto any_conflict = [](const LrSummary& summary) { return summary.has_conflicts(); };
  return !any_conflict(conflicts_until(basis, method, any_conflict));
}

// Tries LALR first, which is much smaller. Merging states removes no conflict, so an LALR(k)
// grammar is LR(k). For k ≤ 1 it adds no shift/reduce conflict, so such a conflict decides too.
bool is_canonical_lr(LrBasis& basis) {
  const auto decisive = [&](const LrSummary& summary) {
    return basis.words.k() <= 1 && summary.shift_reduce > 0;
  };
  const LrSummary merged = conflicts_until(basis, LrMethod::lalr, decisive);
  if (!merged.has_conflicts()) return true;
  return !decisive(merged) && is_conflict_free(basis, LrMethod::lr);
}

}  // namespace

LrTable lr_table(const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget) {
  const RuleIndex rules(grammar);
  LrTable table{.k = lookahead_length(method, k)};
  if (rules.empty_language()) return table;
  LrBasis basis(rules, table.k, budget);
  MoveFinder finder(basis);
  const Precedence precedence(basis);
  for (const auto walk = walk_states(basis, method); walk->next(); ++table.summary.states) {
    Moves& moves = finder.find(*walk);
    precedence.resolve(moves);
    count_conflicts(moves, table.summary);
    table.states.push_back(spell_state(*walk, moves, basis));
  }
  return table;
}

LrSummary lr_summary(const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget) {
  const RuleIndex rules(grammar);
  LrSummary summary;
  if (rules.empty_language()) return summary;
  LrBasis basis(rules, lookahead_length(method, k), budget);
  MoveFinder finder(basis);
  const Precedence precedence(basis);
  for (const auto walk = walk_states(basis, method); walk->next(); ++summary.states) {
    if (!basis.cores.is_inadequate(walk->core())) continue;
    Moves& moves = finder.find(*walk);
    precedence.resolve(moves);
    count_conflicts(moves, summary);
  }
  return summary;
}

bool is_lr(const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget) {
  const RuleIndex rules(grammar);
  if (rules.empty_language()) return true;
  LrBasis basis(rules, lookahead_length(method, k), budget);
  return method == LrMethod::lr ? is_canonical_lr(basis) : is_conflict_free(basis, method);
}

}  // namespace parsecheck::optimized
