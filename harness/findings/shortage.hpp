#pragma once

#include "oracle/examination.hpp"

namespace parsecheck {

// A tool that cannot write its files fails in many ways, and none is its fault. If that may be the
// cause, this turns the mismatches into a skip that forbids a pass.
void excuse_lack_of_space(Examination& examination);

}  // namespace parsecheck
