#pragma once

#include <memory>
#include <vector>

#include "optimized/lr/lr0.hpp"
#include "optimized/sets/sets.hpp"

namespace parsecheck::optimized {

struct LrBasis;

// Splits the cores as the grammar's lr_type asks.
void split_states(LrBasis& basis);

// What every LR(k) construction starts from.
struct LrBasis {
  LrBasis(const RuleIndex& index, std::size_t k, Budget& steps)
      : rules(index),
        budget(steps),
        words(rules.grammar().terminal_count, k, budget),
        first(first_of_items(rules, words, budget)),
        cores(rules, budget) {
    if (k == 1 && rules.grammar().lr_type != LrType::lalr && cores.size() > 0) split_states(*this);
  }

  const RuleIndex& rules;
  Budget& budget;
  KWords words;
  std::vector<BitSet> first;  // by item
  Lr0Automaton cores;
};

// Visits the states of an automaton in the order of their numbers. SLR, LALR and canonical LR each
// implement it, and may make states on the way and forget what they no longer need.
class StateWalk {
 public:
  virtual ~StateWalk() = default;

  // Moves to the next state, at first to state 0. False when there is none.
  virtual bool next() = 0;
  // The LR(0) state with the same items.
  virtual StateId core() const = 0;
  // What may follow the left side of an item of this state. Not for the rule S' → S.
  virtual BitSet lookaheads(ItemId item) = 0;
  // Where a transition of the core leads from this state.
  virtual StateId target(const Transition& transition) = 0;
};

// A walk over the LR(0) states themselves.
class CoreWalk : public StateWalk {
 public:
  explicit CoreWalk(const Lr0Automaton& cores) : count_(cores.size()) {}

  bool next() final { return visited_++ < count_; }
  StateId core() const final { return visited_ - 1; }
  StateId target(const Transition& transition) final { return transition.target; }

 private:
  StateId count_;
  StateId visited_ = 0;
};

// The language must not be empty.
std::unique_ptr<StateWalk> slr_walk(LrBasis& basis);
std::unique_ptr<StateWalk> lalr_walk(LrBasis& basis);
std::unique_ptr<StateWalk> canonical_walk(LrBasis& basis);

// LR(0) is SLR with no lookahead.
inline std::size_t lookahead_length(LrMethod method, std::size_t k) {
  return method == LrMethod::lr0 ? 0 : k;
}

inline std::unique_ptr<StateWalk> walk_states(LrBasis& basis, LrMethod method) {
  if (method == LrMethod::lr) return canonical_walk(basis);
  return method == LrMethod::lalr ? lalr_walk(basis) : slr_walk(basis);
}

}  // namespace parsecheck::optimized
