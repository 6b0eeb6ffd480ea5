#pragma once

#include "optimized/equivalence/proofs.hpp"
#include "oracle/outcome.hpp"

namespace parsecheck {

// Two grammars over one alphabet, and words that may tell them apart.
struct GrammarPair {
  Grammar first{};
  Grammar second{};
  std::vector<Word> inputs{};
};

struct EqualityProvers {
  decltype(&optimized::have_same_rules) same_rules = optimized::have_same_rules;
  decltype(&optimized::derive_each_others_rules) derivations = optimized::derive_each_others_rules;
  decltype(&optimized::compare_equations) equations = optimized::compare_equations;
  decltype(&optimized::are_bisimilar) tables = optimized::are_bisimilar;
};

// If a prover calls the languages equal, the reference finds no short word and no input in just
// one of them. Each prover is asked, so that a true proof by one does not hide a fault in another.
// Rules that differ only in their order must be proved equal.
Outcome equality_proofs_hold(const GrammarPair&, const EqualityProvers&, Budget&);

}  // namespace parsecheck
