#pragma once

#include <optional>
#include <vector>

#include "model/budget.hpp"
#include "model/inequalities.hpp"
#include "model/sets.hpp"
#include "optimized/rule_index.hpp"
#include "optimized/sets/k_words.hpp"

namespace parsecheck::optimized {

// First_k describes the grammar as written, Follow_k the reduced grammar.
WordSets first_sets(const Grammar& grammar, std::size_t k, Budget& budget);
WordSets follow_sets(const Grammar& grammar, std::size_t k, Budget& budget);

// For each item of a kept rule, First_k of the symbols after its dot.
std::vector<BitSet> first_of_items(const RuleIndex& rules, KWords& words, Budget& budget);

// Follow_k, by symbol. Only the entries of useful nonterminals have a meaning.
std::vector<BitSet> follow_of_symbols(const RuleIndex& rules, const std::vector<BitSet>& item_first,
                                      KWords& words, Budget& budget);

// Describes the grammar as written, useless rules included.
LeftRecursion left_recursion(const Grammar& grammar, Budget& budget);

// Both solvers give the least solution.
Solution solve_by_worklist(const InequalitySystem& system, Budget& budget);

// One pass over the strongly connected components. Nothing if the system has an intersection.
std::optional<Solution> solve_by_components(const InequalitySystem& system, Budget& budget);

}  // namespace parsecheck::optimized
