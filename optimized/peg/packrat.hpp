#pragma once

#include "model/budget.hpp"
#include "model/peg.hpp"

namespace parsecheck::optimized {

// Matches each rule once at each place, unless that is very cheap or left recursion makes it grow.
PegMatch match_peg(const ExpressionGrammar& grammar, std::u32string_view text, Budget& budget);

}  // namespace parsecheck::optimized
