#pragma once

#include <span>
#include <vector>

#include "model/lr_table.hpp"
#include "optimized/interner.hpp"
#include "optimized/rule_index.hpp"

namespace parsecheck::optimized {

struct Transition {
  Symbol symbol = 0;
  StateId target = 0;
};

// The LR(0) automaton of the useful rules. State 0 is the start. Every list is ascending.
class Lr0Automaton {
 public:
  // An empty language has no states.
  Lr0Automaton(const RuleIndex& rules, Budget& budget);

  // Replaces the states by copies. State n copies `origins[n]`, and `targets` lists the new ends of
  // the transitions, state by state, with the shifts first.
  void split(const std::vector<StateId>& origins, const std::vector<StateId>& targets);

  StateId size() const { return kernels_.size(); }
  std::span<const ItemId> kernel(StateId state) const { return kernels_[state]; }
  // Transitions on terminals and on nonterminals.
  std::span<const Transition> shifts(StateId state) const { return shifts_[state]; }
  std::span<const Transition> gotos(StateId state) const { return gotos_[state]; }
  // The rules whose dot is at the end, except S' → S.
  std::span<const RuleId> reductions(StateId state) const { return reductions_[state]; }
  bool accepts(StateId state) const { return kernel(state).back() == rules_.accept_item(); }

  // Whether the state has a choice to make, and so may have a conflict.
  bool is_inadequate(StateId state) const {
    return reductions(state).size() + (accepts(state) ? 1 : 0) + (shifts(state).empty() ? 0 : 1) >
           1;
  }

  // The transition must exist.
  StateId target(StateId state, Symbol symbol) const {
    const auto transitions = rules_.is_terminal(symbol) ? shifts(state) : gotos(state);
    return transitions[position_of(symbol, transitions)].target;
  }

  // A state has one lookahead set, or slot, for each kernel item, and then one for each goto,
  // shared by the closure items of that nonterminal.
  std::uint32_t slot_count(StateId state) const {
    return kernel(state).size() + gotos(state).size();
  }
  std::uint32_t goto_slot(StateId state, Symbol nonterminal) const {
    return kernel(state).size() + position_of(nonterminal, gotos(state));
  }
  std::uint32_t item_slot(StateId state, ItemId item) const {
    if (is_closure_item(item)) return goto_slot(state, rules_.lhs(rules_.rule_of(item)));
    return std::ranges::lower_bound(kernel(state), item) - kernel(state).begin();
  }
  // The slots of all states are numbered consecutively. first_slot(size()) is their total.
  std::uint32_t first_slot(StateId state) const {
    return kernels_.start_of(state) + gotos_.start_of(state);
  }

  bool is_closure_item(ItemId item) const {
    return rules_.dot_of(item) == 0 && item != rules_.start_item();
  }

 private:
  class Builder;

  static std::uint32_t position_of(Symbol symbol, std::span<const Transition> transitions) {
    return std::ranges::lower_bound(transitions, symbol, {}, &Transition::symbol) -
           transitions.begin();
  }

  const RuleIndex& rules_;
  Rows<ItemId> kernels_;
  Rows<Transition> shifts_;
  Rows<Transition> gotos_;
  Rows<RuleId> reductions_;
};

}  // namespace parsecheck::optimized
