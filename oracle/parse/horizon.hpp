#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "model/budget.hpp"

namespace parsecheck {

// A comparison that stops before this bound says next to nothing.
inline constexpr std::size_t least_horizon = 2;

// Calls `list` with the bounds 0, 1, 2, … until `steps` are used up, and returns the last bound
// that it finished, with its result. Checks use this to choose how much of a fast-growing set to
// compare. The bound depends only on the case, never on the answer under test. The bounds up to
// `least_horizon` are paid from `budget`, and if that runs out the case is skipped.
template <class List>
auto up_to_horizon(std::size_t max_bound, std::uint64_t steps, const List& list, Budget& budget) {
  std::pair reached(std::size_t{0}, list(0, budget));
  budget.spend(steps);
  Budget allowance(steps);
  try {
    for (std::size_t bound = 1; bound <= max_bound; ++bound) {
      reached = {bound, list(bound, bound <= least_horizon ? budget : allowance)};
    }
  } catch (const OutOfBudget&) {
    if (reached.first < least_horizon) throw;
  }
  return reached;
}

}  // namespace parsecheck
