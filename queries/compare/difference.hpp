#pragma once

#include "oracle/equivalence/equivalence.hpp"

namespace parsecheck {

// The rules of `grammar` that `other` does not have, or has with another precedence. The two have
// one alphabet, and nonterminals are paired by name.
std::vector<RuleId> rules_not_in(const Grammar& grammar, const Grammar& other);

// Runs compare_languages, and probes with sentences that use the rules in which the grammars
// differ.
Comparison find_difference(const Language& first, const Language& second,
                           const ComparisonLimits& limits);

}  // namespace parsecheck
