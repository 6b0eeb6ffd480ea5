#pragma once

#include <deque>

#include <boost/unordered/unordered_flat_map.hpp>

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
  ResolvedTable(const RuleIndex& rules, Budget& budget)
      : ResolvedTable(rules, LrBasis(rules, 1, budget)) {}

  const RuleIndex& rules() const { return rules_; }
  const Lr0Automaton& cores() const { return cores_; }
  const LrSummary& summary() const { return summary_; }
  // Every pair of moves that Bison counts, also in the entries that %nonassoc has made errors.
  const std::vector<Fork>& forks() const { return forks_; }

  // Ascending by move.
  std::span<const Choice> choices(StateId state) const { return choices_[state]; }

  bool allows(StateId state, LrMove move, WordId lookahead) const {
    const auto row = choices(state);
    const auto found = std::ranges::lower_bound(row, move, {}, &Choice::move);
    return found != row.end() && found->move == move && members(found->on).contains(lookahead);
  }

  // Without the shifts that precedence has removed.
  std::span<const Transition> successors(StateId state) const { return successors_[state]; }
  std::span<const StateId> predecessors(StateId state) const { return predecessors_[state]; }
  // The symbol on the way into a state other than 0.
  Symbol entered_by(StateId state) const { return rules_.after_dot(cores_.kernel(state)[0] - 1); }

  const BitSet& members(LookaheadSet set) const { return sets_[set]; }

  LookaheadSet number(const BitSet& lookaheads) {
    const Interned found =
        set_numbers_.intern(hash_of(lookaheads.high_blocks(), lookaheads.low_block()),
                            [&](LookaheadSet set) { return sets_[set] == lookaheads; });
    if (found.is_new) sets_.push_back(lookaheads);
    return found.id;
  }

  LookaheadSet intersection(LookaheadSet one, LookaheadSet other) {
    if (one == any_lookahead || one == other) return other;
    const auto [entry, is_new] = intersections_.try_emplace(std::uint64_t{one} << 32 | other);
    if (is_new) entry->second = number(sets_[one] & sets_[other]);
    return entry->second;
  }

 private:
  ResolvedTable(const RuleIndex& rules, LrBasis&& basis) : rules_(rules), cores_(basis.cores) {
    BitSet all;
    number(all);
    for (WordId word = 0; word <= rules.grammar().terminal_count; ++word) all.insert(word);
    number(all);

    MoveFinder finder(basis);
    const Precedence precedence(basis);
    for (const auto walk = lalr_walk(basis); walk->next(); ++summary_.states) {
      Moves& moves = finder.find(*walk);
      precedence.resolve(moves);
      count_conflicts(moves, summary_);
      if (moves.accept) moves.shifts.insert(empty_word);
      add_forks(walk->core(), moves, basis.budget);
      add_choices(moves);
    }
    link_states();
  }

  void add_forks(StateId state, const Moves& moves, Budget& budget) {
    for (auto one = moves.reductions.begin(); one != moves.reductions.end(); ++one) {
      const auto meet = [&](LrMove other, const BitSet& lookaheads) {
        budget.spend(lookaheads.cost());
        (one->lookaheads & lookaheads).for_each([&](WordId word) {
          budget.spend(100);
          forks_.push_back({.state = state, .moves = {one->rule, other}});
          if (word != empty_word) forks_.back().token = word - 1;
        });
      };
      for (auto other = one + 1; other != moves.reductions.end(); ++other) {
        meet(other->rule, other->lookaheads);
      }
      meet(shift_move, moves.shifts);
    }
  }

  void add_choices(const Moves& moves) {
    const auto offer = [&](LrMove move, BitSet lookaheads) {
      moves.forbidden.for_each([&](WordId word) { lookaheads.erase(word); });
      if (!lookaheads.empty()) choices_.push({move, number(lookaheads)});
    };
    for (const auto& [rule, lookaheads] : moves.reductions) offer(rule, lookaheads);
    offer(shift_move, moves.shifts);
    choices_.end_row();
  }

  void link_states() {
    std::vector<Rows<StateId>::Entry> arrivals;
    for (StateId state = 0; state < cores_.size(); ++state) {
      const auto link = [&](const Transition& transition) {
        successors_.push(transition);
        arrivals.emplace_back(transition.target, state);
      };
      for (const Transition& shift : cores_.shifts(state)) {
        if (allows(state, shift_move, lookahead_of(shift.symbol))) link(shift);
      }
      std::ranges::for_each(cores_.gotos(state), link);
      successors_.end_row();
    }
    predecessors_ = Rows<StateId>(cores_.size(), arrivals);
  }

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
