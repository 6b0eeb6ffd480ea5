#pragma once

#include "model/grammar.hpp"
#include "oracle/outcome.hpp"
#include "oracle/parser/engine.hpp"

namespace parsecheck {

// Each compares the engine's table, summary and verdict for one method with the reference's.
Outcome lr0_agrees(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget);
Outcome slr_agrees(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget);
Outcome lalr_agrees(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget);
Outcome canonical_lr_agrees(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget);

}  // namespace parsecheck
