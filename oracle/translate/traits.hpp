#pragma once

#include "model/program.hpp"
#include "oracle/examination.hpp"
#include "oracle/traits.hpp"

namespace parsecheck {

Description describe(const ProgramCase& subject);

// Counts how the program's runs end.
void take_census(const ProgramCase& subject, Counts& counts);

}  // namespace parsecheck
