#pragma once

#include "fuzz/shrink_step.hpp"
#include "model/program.hpp"

// Every candidate is well formed.
namespace parsecheck {

std::vector<ShrinkStep> shrink_steps(const ProgramCase&);
std::vector<std::size_t> complexity(const ProgramCase& subject);
ProgramCase with_fresh_inputs(ProgramCase candidate, const ProgramCase& parent);

}  // namespace parsecheck
