#pragma once

#include "model/budget.hpp"
#include "model/peg.hpp"

namespace parsecheck::reference {

// Ford's semantics, by plain recursion. It may take exponential time.
PegMatch match_peg(const ExpressionGrammar& grammar, std::u32string_view text, Budget& budget);

}  // namespace parsecheck::reference
