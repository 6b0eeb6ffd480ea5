// Finds one LR conflict to show, without building a table. It walks the states breadth first and
// remembers how it first entered each, which gives a shortest prefix for the first state that has a
// conflict.

#include "optimized/lr/lr.hpp"
#include "optimized/lr/moves.hpp"

namespace parsecheck::optimized {
namespace {

std::optional<WordId> contested_lookahead(const Moves& moves) {
  BitSet taken = moves.shifts;
  BitSet contested;
  const auto claim = [&](const BitSet& lookaheads) {
    contested |= taken & lookaheads;
    taken |= lookaheads;
  };
  if (moves.accept) claim(BitSet::of(empty_word));
  for (const Moves::Reduction& reduction : moves.reductions) claim(reduction.lookaheads);
  std::optional<WordId> first;
  contested.for_each([&](WordId word) { first = first.value_or(word); });
  return first;
}

LrConflict spell_conflict(const LrBasis& basis, StateId core, const Moves& moves, WordId word) {
  LrConflict conflict{.lookahead = basis.words.spell(word)};
  const auto involve = [&](ItemId item) {
    conflict.items.push_back({basis.rules.rule_of(item), basis.rules.dot_of(item)});
  };
  conflict.actions.accept = moves.accept && word == empty_word;
  if (conflict.actions.accept) involve(basis.rules.accept_item());
  for (const auto& [rule, lookaheads] : moves.reductions) {
    if (!lookaheads.contains(word)) continue;
    conflict.actions.reductions.push_back(rule);
    involve(basis.rules.last_item(rule));
  }
  conflict.actions.shift = moves.shifts.contains(word);
  for (const Transition& shift : basis.cores.shifts(core)) {
    const bool is_next = word == empty_word || shift.symbol == basis.words.first_terminal(word);
    if (!conflict.actions.shift || !is_next) continue;
    for (const ItemId shifted : basis.cores.kernel(shift.target)) involve(shifted - 1);
  }
  std::sort(conflict.items.begin(), conflict.items.end());
  return conflict;
}

// The transition by which each state was first entered.
class Arrivals {
 public:
  void add(StateId from, Symbol symbol, StateId target) {
    if (target >= arrivals_.size()) arrivals_.resize(target + 1);
    if (arrivals_[target].symbol == no_symbol) arrivals_[target] = {from, symbol};
  }

  Word prefix_of(StateId state) const {
    Word symbols;
    for (; state != 0; state = arrivals_[state].from) symbols.push_back(arrivals_[state].symbol);
    return {symbols.rbegin(), symbols.rend()};
  }

 private:
  struct Arrival {
    StateId from = 0;
    Symbol symbol = no_symbol;
  };
  std::vector<Arrival> arrivals_;
};

}  // namespace

// Every walk numbers its states breadth first, so the first conflict is a nearest one.
std::optional<LrConflict> lr_conflict(const Grammar& grammar, LrMethod method, std::size_t k,
                                      Budget& budget) {
  const RuleIndex rules(grammar);
  if (rules.empty_language()) return std::nullopt;
  LrBasis basis(rules, lookahead_length(method, k), budget);
  MoveFinder finder(basis);
  Arrivals arrivals;
  StateId state = 0;
  for (const auto walk = walk_states(basis, method); walk->next(); ++state) {
    const StateId core = walk->core();
    if (basis.cores.is_inadequate(core)) {
      const Moves& moves = finder.find(*walk);
      if (const auto word = contested_lookahead(moves)) {
        LrConflict conflict = spell_conflict(basis, core, moves, *word);
        conflict.state = state;
        conflict.prefix = arrivals.prefix_of(state);
        return conflict;
      }
    }
    for (const auto& transitions : {basis.cores.shifts(core), basis.cores.gotos(core)}) {
      budget.spend(transitions.size());
      for (const Transition& move : transitions)
        arrivals.add(state, move.symbol, walk->target(move));
    }
  }
  return std::nullopt;
}

}  // namespace parsecheck::optimized
