#pragma once

#include "model/budget.hpp"
#include "model/peg.hpp"

namespace parsecheck::optimized {

// Matches each rule once at each place, unless left recursion makes it grow there.
PegMatch match_peg(const ExpressionGrammar& grammar, std::u32string_view text, Budget& budget);

}  // namespace parsecheck::optimized
