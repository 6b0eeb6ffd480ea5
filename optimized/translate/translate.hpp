#pragma once

#include "model/budget.hpp"
#include "model/program.hpp"
#include "model/stack_code.hpp"

namespace parsecheck::optimized {

// In strict mode a condition leaves its value on the stack. In short-circuit mode it becomes jumps,
// with no AND, OR or NOT instruction.
StackCode translate(const Phrase& program, BooleanMode mode);

// Costs a step for each instruction, static link and new cell of a frame. Code that reaches outside
// the code, a frame or a stack, or stops with anything left on a stack, ends as `stuck`.
ProgramResult execute(const StackCode& code, const InOut& inputs, Budget& budget);

}  // namespace parsecheck::optimized
