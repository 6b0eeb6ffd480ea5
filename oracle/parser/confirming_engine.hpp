#pragma once

#include "oracle/parser/engine.hpp"

namespace parsecheck {

// The reference, made to reach large cases. Where a word is too long for its general parser, its
// LR parser decides; failing that, it checks the trees that the optimized engine offers as
// witnesses. A rejection always comes from the reference itself.
const GrammarEngine& confirming_engine();

}  // namespace parsecheck
