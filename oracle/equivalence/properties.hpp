#pragma once

#include "model/grammar.hpp"
#include "oracle/equivalence/compare.hpp"
#include "oracle/outcome.hpp"

namespace parsecheck {

struct ComparisonEngine {
  Comparison (*compare)(const Language&, const Language&, const ComparisonLimits&,
                        const Probe&) = compare_languages;
};

// Compares the grammar with slightly changed copies of it, and checks each verdict against the
// short words that the reference lists.
Outcome comparisons_hold(const GrammarCase& sample, const ComparisonEngine& engine, Budget& budget);

}  // namespace parsecheck
