#include "optimized/sets/lookahead_system.hpp"

#include "optimized/sets/union_solver.hpp"

namespace parsecheck::optimized {

void LookaheadSystem::require(Node target, const BitSet& prefixes, Node source) {
  budget_.spend(6);
  if (prefixes.contains(empty_word)) unions_.emplace_back(target, source);
  if (prefixes != BitSet::of(empty_word)) products_.push_back({target, source, &prefixes});
}

// Pass n finds the solution cut to n terminals. After a non-empty prefix, only n - 1 terminals of
// X_j matter, and the previous pass has found those. So these constraints become constants, and
// what remains is a system of plain unions.
std::vector<BitSet> LookaheadSystem::solve(std::size_t count, Node root) const {
  budget_.spend(8 * count);
  std::vector<BitSet> sets(count, BitSet::of(empty_word));
  if (words_.k() == 0) return sets;
  const UnionSolver solver(Graph(count, unions_), budget_);
  for (std::size_t limit = 1;; ++limit) {
    std::vector<BitSet> longer(count);
    longer[root].insert(empty_word);
    for (const Product& product : products_) {
      words_.add_products(longer[product.target], *product.prefixes, sets[product.source], limit);
    }
    solver.close(longer, budget_);
    sets = std::move(longer);
    const auto may_be_cut = [&](const BitSet& set) { return words_.longest(set) == limit; };
    if (limit == words_.k() || std::ranges::none_of(sets, may_be_cut)) return sets;
  }
}

}  // namespace parsecheck::optimized
