#pragma once

#include <algorithm>
#include <deque>
#include <vector>

#include "model/automaton.hpp"
#include "model/budget.hpp"

namespace parsecheck::optimized {

// Reps's memo, which makes longest-match scanning linear: the pairs of a DFA state and a text
// position from which no match can be reached. A scan that meets such a pair again can stop. Only
// positions ahead of the scanner are kept, as bit sets for 64 positions each.
class Failures {
 public:
  // No failure is known from here on.
  std::size_t horizon() const { return horizon_; }

  bool contains(StateId state, std::size_t at) const {
    if (at >= horizon_) return false;
    const Stretch& stretch = stretches_[at / 64 - first_];
    const auto found = std::ranges::lower_bound(stretch, state, {}, &Places::state);
    return found != stretch.end() && found->state == state && (found->bits >> (at % 64) & 1) != 0;
  }

  void insert(StateId state, std::size_t at, Budget& budget) {
    budget.spend(2);
    horizon_ = std::max(horizon_, at + 1);
    if (at / 64 - first_ >= stretches_.size()) stretches_.resize(at / 64 - first_ + 1);
    Stretch& stretch = stretches_[at / 64 - first_];
    auto found = std::ranges::lower_bound(stretch, state, {}, &Places::state);
    if (found == stretch.end() || found->state != state) {
      budget.spend(4 + (stretch.end() - found) / 8);
      found = stretch.insert(found, {state, 0});
    }
    found->bits |= std::uint64_t{1} << (at % 64);
  }

  // Forgets the positions before `at`, which must not be used again.
  void advance_to(std::size_t at) {
    for (; first_ < at / 64 && !stretches_.empty(); ++first_) stretches_.pop_front();
    first_ = at / 64;
  }

  void clear() {
    stretches_.clear();
    horizon_ = 0;
  }

 private:
  struct Places {
    StateId state;
    std::uint64_t bits;
  };
  using Stretch = std::vector<Places>;  // of 64 bytes of the text, by ascending state

  std::deque<Stretch> stretches_;
  std::size_t first_ = 0;
  std::size_t horizon_ = 0;
};

}  // namespace parsecheck::optimized
