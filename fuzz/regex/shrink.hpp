#pragma once

#include "fuzz/shrink_step.hpp"
#include "model/regex.hpp"

namespace parsecheck {

std::vector<ShrinkStep> shrink_steps(const RegexCase&);
std::vector<std::size_t> complexity(RegexCase subject);
RegexCase with_fresh_inputs(RegexCase candidate, const RegexCase& parent);

std::vector<Regex*> pattern_nodes(RegexCase& subject);

}  // namespace parsecheck
