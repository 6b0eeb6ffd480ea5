#pragma once

#include <vector>

#include "optimized/regex/subsets.hpp"

namespace parsecheck::optimized {

// The DFA of a program, built one transition at a time as a text needs it. The whole DFA may be
// exponentially large, but each byte adds at most one state. When the states outgrow the cache, all
// are forgotten, and only the one that `start` or `next` has just returned is still valid.
class LazyDfa {
 public:
  struct Entry {
    std::vector<Program::Address> seeds;
    bool at_text_start = false;
  };

  LazyDfa(Subsets subsets, std::vector<Entry> entries, std::size_t cache_bytes);

  StateId start(std::size_t entry, Budget& budget) {
    return starts_[entry] != unknown ? starts_[entry] : make_start(entry, budget);
  }

  // A known transition spends no budget, so that callers can pay for many at once.
  StateId next(StateId state, std::uint8_t byte, Budget& budget) {
    if (state == Dfa::dead) return Dfa::dead;
    const StateId target = targets_[cell(state, byte)];
    return target != unknown ? target : make_next(state, byte, budget);
  }

  // `label` applies if the text goes on. `final_label` applies at its end, where $ matches.
  Label label(StateId state) const { return state == Dfa::dead ? rejecting : labels_[state]; }
  Label final_label(StateId state) const {
    return state == Dfa::dead ? rejecting : subsets_[state].final_label;
  }

  const Program& program() const { return subsets_.program(); }
  std::size_t flushes() const { return flushes_; }

 private:
  static constexpr StateId unknown = Dfa::dead - 1;

  std::size_t cell(StateId state, std::uint8_t byte) const {
    return std::size_t{state} * program().class_count() + program().class_of()[byte];
  }

  StateId make_start(std::size_t entry, Budget& budget);
  StateId make_next(StateId state, std::uint8_t byte, Budget& budget);
  StateId state_of(std::span<const Program::Address> seeds, bool at_start, Budget& budget);
  bool flush_if_full();

  Subsets subsets_;
  std::vector<Entry> entries_;
  std::size_t cache_bytes_;
  std::size_t flushes_ = 0;
  std::vector<StateId> starts_;
  std::vector<StateId> targets_;
  std::vector<Label> labels_;
  std::vector<Program::Address> moved_;
};

}  // namespace parsecheck::optimized
