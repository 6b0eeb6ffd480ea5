#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <deque>

#include "model/ambiguity.hpp"
#include "optimized/lr/moves.hpp"

namespace parsecheck::optimized {

// The number of a set of lookaheads. As in KWords, the end of input is 0 and terminal t is t + 1.
using LookaheadSet = std::uint32_t;

inline WordId lookahead_of(std::optional<Symbol> token) { return token ? *token + 1 : empty_word; }

// The LALR(1) table after precedence, laid out for searches in both directions.
class ResolvedTable {
 public:
  static constexpr LookaheadSet no_lookahead = 0;
  static constexpr LookaheadSet any_lookahead = 1;

  struct Choice {
    LrMove move = 0;
    LookaheadSet on = no_lookahead;
  };

  // The language must not be empty.
  ResolvedTable(const RuleIndex& rules, Budget& budget);

  const RuleIndex& rules() const { return rules_; }
  const Lr0Automaton& cores() const { return cores_; }
  const LrSummary& summary() const { return summary_; }
  // Every pair of moves that Bison counts, also in the entries that %nonassoc has made errors.
  const std::vector<Fork>& forks() const { return forks_; }

  // Ascending by move.
  std::span<const Choice> choices(StateId state) const { return choices_[state]; }
  bool allows(StateId state, LrMove move, WordId lookahead) const;
  // Without the shifts that precedence has removed.
  std::span<const Transition> successors(StateId state) const { return successors_[state]; }
  std::span<const StateId> predecessors(StateId state) const { return predecessors_[state]; }
  // The symbol on the way into a state other than 0.
  Symbol entered_by(StateId state) const { return rules_.after_dot(cores_.kernel(state)[0] - 1); }

  const BitSet& members(LookaheadSet set) const { return sets_[set]; }
  LookaheadSet number(const BitSet& lookaheads);
  LookaheadSet intersection(LookaheadSet one, LookaheadSet other);

 private:
  ResolvedTable(const RuleIndex& rules, LrBasis&& basis);
  void add_forks(StateId state, const Moves& moves, Budget& budget);
  void add_choices(const Moves& moves);
  void link_states();

  const RuleIndex& rules_;
  Lr0Automaton cores_;
  LrSummary summary_;
  std::vector<Fork> forks_;
  Rows<Choice> choices_;
  Rows<Transition> successors_;
  Rows<StateId> predecessors_;
  std::deque<BitSet> sets_;
  HashIndex set_numbers_;
  boost::unordered_flat_map<std::uint64_t, LookaheadSet> intersections_;
};

}  // namespace parsecheck::optimized
