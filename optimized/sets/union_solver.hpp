#pragma once

#include <vector>

#include "optimized/bit_set.hpp"
#include "optimized/components.hpp"

namespace parsecheck::optimized {

// Solves X_i ⊇ X_j for all edges i → j, with one union for each edge. The members of a strongly
// connected component have equal sets, and each component comes after those that it includes.
class UnionSolver {
 public:
  UnionSolver(Graph includes, Budget& budget)
      : includes_(std::move(includes)),
        components_(strongly_connected_components(includes_, budget)) {}

  // Grows the sets to the least solution that contains them.
  void close(std::vector<BitSet>& sets, Budget& budget) const {
    for (std::uint32_t component = 0; component < components_.members.size(); ++component) {
      const auto members = components_.members[component];
      BitSet& shared = sets[members.front()];
      // In a cycle every member is the target of some edge, so its own set is taken in too.
      for (const Node member : members) {
        for (const Node included : includes_[member]) {
          budget.spend(sets[included].cost());
          shared |= sets[included];
        }
      }
      budget.spend(members.size() * shared.cost());
      for (const Node member : members.subspan(1)) sets[member] = shared;
    }
  }

 private:
  Graph includes_;
  Components components_;
};

}  // namespace parsecheck::optimized
