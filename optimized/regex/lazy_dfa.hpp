#pragma once

#include <vector>

#include "optimized/regex/subsets.hpp"

namespace parsecheck::optimized {

// The DFA of a program, made transition by transition. When its states outgrow the cache it
// forgets them all: after that, only the state that `start` or `next` has just returned is valid.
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

  // A known transition is free, so that callers can pay for many at once.
  StateId next(StateId state, std::uint8_t byte, Budget& budget) {
    if (state == Dfa::dead) return Dfa::dead;
    const StateId target = targets_[cell(state, byte)];
    return target != unknown ? target : make_next(state, byte, budget);
  }

  // If the text goes on, and if it ends here.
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
