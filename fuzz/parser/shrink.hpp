#pragma once

#include "fuzz/shrink_step.hpp"

namespace parsecheck {

// Steps that simplify the grammar and its word together.
std::vector<ShrinkStep> shrink_steps(const GrammarCase&);

// Compared lexicographically; the shrinker only ever goes down.
std::vector<std::size_t> complexity(const GrammarCase& subject);

// Once the grammar has changed, the old word may prove nothing: this adds others to try after it.
GrammarCase with_fresh_inputs(GrammarCase candidate, const GrammarCase& parent);

}  // namespace parsecheck
