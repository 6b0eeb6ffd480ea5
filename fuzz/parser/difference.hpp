#pragma once

#include "oracle/equivalence/compare.hpp"

namespace parsecheck {

// The rules of `grammar` that `other` does not have, or has with another precedence. The two have
// one alphabet, and nonterminals go by their names.
std::vector<RuleId> rules_not_in(const Grammar& grammar, const Grammar& other);

// compare_languages, with sentences aimed through the rules that differ as its probe.
Comparison find_difference(const Language& first, const Language& second,
                           const ComparisonLimits& limits);

}  // namespace parsecheck
