#pragma once

#include "fuzz/shrink_step.hpp"
#include "model/grammar.hpp"

namespace parsecheck {

// Steps that simplify the grammar and its word together.
std::vector<ShrinkStep> shrink_steps(const GrammarCase&);
std::vector<std::size_t> complexity(const GrammarCase& subject);
GrammarCase with_fresh_inputs(GrammarCase candidate, const GrammarCase& parent);

}  // namespace parsecheck
