#include <algorithm>

#include "optimized/regex/automata.hpp"

namespace parsecheck::optimized {

// Each row takes the first displacement at which it fits. The search starts at most two rows before
// the furthest displacement so far, which keeps the time linear in the number of states.
PackedTable pack_table(const Dfa& dfa, Budget& budget) {
  const std::size_t width = dfa.class_count;
  PackedTable table{.class_of = dfa.class_of};
  table.entries.resize(width);
  std::size_t furthest = 0;
  std::vector<std::size_t> live;
  for (StateId state = 0; state < dfa.state_count(); ++state) {
    budget.spend(4 + 2 * width);
    const StateId* const row = &dfa.targets[state * width];
    live.clear();
    for (std::size_t column = 0; column < width; ++column) {
      if (row[column] != Dfa::dead) live.push_back(column);
    }

    std::size_t shift = furthest - std::min(furthest, 2 * width);
    const auto collides = [&](std::size_t column) {
      budget.spend();
      return shift + column < table.entries.size() &&
             table.entries[shift + column].owner != Dfa::dead;
    };
    while (std::ranges::any_of(live, collides)) ++shift;

    furthest = std::max(furthest, shift);
    table.entries.resize(furthest + width);
    table.displacements.push_back(shift);
    for (const std::size_t column : live) table.entries[shift + column] = {state, row[column]};
  }
  return table;
}

}  // namespace parsecheck::optimized
