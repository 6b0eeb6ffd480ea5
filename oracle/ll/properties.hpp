#pragma once

#include "model/grammar.hpp"
#include "oracle/outcome.hpp"
#include "oracle/parser/engine.hpp"

namespace parsecheck {

// Each compares the engine's table and verdict for one method with the reference's.
Outcome strong_ll_agrees(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget);
Outcome full_ll_agrees(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget);

}  // namespace parsecheck
