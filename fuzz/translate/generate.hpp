#pragma once

#include "fuzz/random.hpp"
#include "model/program.hpp"

namespace parsecheck {

// Well formed, and nearly always with an input on which it ends. Names are few, so that they often
// hide each other.
ProgramCase random_program_case(Random& random, std::uint32_t scale);
ProgramCase mutated_program_case(const ProgramCase& subject, Random& random);
// The host with a phrase of the donor, whose names are bound anew.
ProgramCase crossed_case(const ProgramCase& host, const ProgramCase& donor, Random& random);

}  // namespace parsecheck
