#pragma once

#include "model/grammar.hpp"
#include "oracle/outcome.hpp"
#include "oracle/parser/engine.hpp"

namespace parsecheck {

// Each compares one answer of the engine with the reference's.
Outcome symbols_agree(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget);
Outcome first_sets_agree(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget);
Outcome follow_sets_agree(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget);
Outcome left_recursion_agrees(const GrammarCase& sample, const GrammarEngine& engine,
                              Budget& budget);

}  // namespace parsecheck
