#pragma once

#include "fuzz/shrink_step.hpp"
#include "model/attribute_grammar.hpp"

// Every candidate is complete and well typed.
namespace parsecheck {

std::vector<ShrinkStep> shrink_steps(const AttributeCase&);
std::vector<std::size_t> complexity(const AttributeCase& subject);
AttributeCase with_fresh_inputs(AttributeCase candidate, const AttributeCase& parent);

}  // namespace parsecheck
