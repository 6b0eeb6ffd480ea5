#pragma once

#include "model/grammar.hpp"
#include "oracle/outcome.hpp"
#include "oracle/parser/engine.hpp"

namespace parsecheck {

// Each compares one kind of the engine's parsers with the reference's, on every input.
Outcome chart_parsers_agree(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget);
Outcome table_parsers_agree(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget);
Outcome default_parsers_agree(const GrammarCase& sample, const GrammarEngine& engine,
                              Budget& budget);

}  // namespace parsecheck
