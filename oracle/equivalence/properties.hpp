#pragma once

#include "model/grammar.hpp"
#include "oracle/equivalence/compare.hpp"
#include "oracle/outcome.hpp"

namespace parsecheck {

struct ComparisonEngine {
  Comparison (*compare)(const Language&, const Language&, const ComparisonLimits&,
                        const Probe&) = compare_languages;
};

// The grammar is compared with close relatives, and what is said of each pair is true of the
// reference's short words.
Outcome comparisons_hold(const GrammarCase& sample, const ComparisonEngine& engine, Budget& budget);

}  // namespace parsecheck
