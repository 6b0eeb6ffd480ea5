#pragma once

#include <vector>

#include "optimized/components.hpp"
#include "optimized/sets/k_words.hpp"
#include "optimized/sets/union_solver.hpp"

namespace parsecheck::optimized {

// The constraints ε ∈ X_root and X_i ⊇ P ⊕_k X_j, where each P is a fixed, non-empty set. They
// define Follow_k, the LALR(k) lookaheads and the lookaheads within a closure. Every X_j on a right
// side must depend on the root, so that it is not empty.
class LookaheadSystem {
 public:
  LookaheadSystem(KWords& words, Budget& budget) : words_(words), budget_(budget) {
    unions_.reserve(16);
    products_.reserve(16);
  }

  // X_target ⊇ prefixes ⊕_k X_source. `prefixes` must live until the system is solved.
  void require(Node target, const BitSet& prefixes, Node source) {
    budget_.spend(6);
    if (prefixes.contains(empty_word)) unions_.emplace_back(target, source);
    if (prefixes != BitSet::of(empty_word)) products_.push_back({target, source, &prefixes});
  }

  // The least solution for X_0 to X_(count - 1). For k = 0, each of them is {ε}.
  // Pass n finds the solution cut to n terminals. After a non-empty prefix, only n - 1 terminals of
  // X_j matter, and the previous pass has found those. So these constraints become constants, and
  // what remains is a system of plain unions.
  std::vector<BitSet> solve(std::size_t count, Node root) const {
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

 private:
  struct Product {
    Node target;
    Node source;
    const BitSet* prefixes;
  };

  KWords& words_;
  Budget& budget_;
  std::vector<Graph::Entry> unions_;
  std::vector<Product> products_;
};

}  // namespace parsecheck::optimized
