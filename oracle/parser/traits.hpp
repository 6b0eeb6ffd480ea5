#pragma once

#include "model/grammar.hpp"
#include "oracle/examination.hpp"
#include "oracle/traits.hpp"

namespace parsecheck {

Description describe(const GrammarCase& subject);

// Counts the narrowest LR class that has the grammar.
void take_census(const GrammarCase& subject, Counts& counts);

}  // namespace parsecheck
