#pragma once

#include <span>
#include <vector>

#include "model/budget.hpp"
#include "model/inequalities.hpp"
#include "model/sets.hpp"

namespace parsecheck::reference {

SymbolFacts symbol_facts(const Grammar& grammar);

// The rules of the reduced grammar, ascending: those whose symbols are all useful.
std::vector<RuleId> useful_rules(const Grammar& grammar);

// The same, indexed by left side.
std::vector<std::vector<RuleId>> useful_rules_by_lhs(const Grammar& grammar);

// First_k(A) = {k:w | A ⇒* w}, in the grammar as written. k:w is w cut to k symbols.
WordSets first_sets(const Grammar& grammar, std::size_t k, Budget& budget);

// Follow_k(A) = {k:w | S ⇒* αAw}, in the reduced grammar.
WordSets follow_sets(const Grammar& grammar, std::size_t k, Budget& budget);

// First_k(X1…Xn) = First_k(X1) ⊕k … ⊕k First_k(Xn), given the sets of the nonterminals.
WordSet first_of(const Grammar& grammar, const WordSets& first, std::span<const Symbol> symbols,
                 std::size_t k, Budget& budget);

// L ⊕k R = {k:uv | u ∈ L, v ∈ R}.
WordSet concatenate(const WordSet& left, const WordSet& right, std::size_t k, Budget& budget);

// set ← set ∪ more. True if the set grew.
bool include(WordSet& set, const WordSet& more, Budget& budget);

// The steps that it costs to make a word and keep it in an ordered set.
inline std::uint64_t cost_of(const Word& word) { return 10 + word.size() / 2; }

LeftRecursion left_recursion(const Grammar& grammar, Budget& budget);

// Both solvers give the least solution.

// ⊥, F(⊥), F(F(⊥)), …: a round reads only the values of the round before.
Solution solve_by_kleene(const InequalitySystem& system, Budget& budget);

// Like Kleene iteration, but a round already uses the values that it has just computed.
Solution solve_by_round_robin(const InequalitySystem& system, Budget& budget);

}  // namespace parsecheck::reference
