#pragma once

#include "model/ambiguity.hpp"

namespace parsecheck::optimized {

// Searches outward from the conflicts of the LALR(1) table.
AmbiguityReport ambiguities(const Grammar& grammar, const AmbiguityLimits& limits);

// Judges every fork on its own, and then groups them. Throws OutOfBudget if the table is too large.
ConflictReport explain_conflicts(const Grammar& grammar, const AmbiguityLimits& limits);

}  // namespace parsecheck::optimized
