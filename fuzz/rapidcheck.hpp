#pragma once

#include <rapidcheck.h>

#include "fuzz/kind.hpp"

// RapidCheck generators, with shrinking. They live apart because that header is slow to compile.
namespace parsecheck {

rc::Gen<Case> any_case(const CaseKind& kind);

void showValue(const Case& subject, std::ostream& out);  // NOLINT: RapidCheck's name

}  // namespace parsecheck
