#pragma once

#include "model/grammar.hpp"
#include "oracle/outcome.hpp"
#include "oracle/parser/conflict_engine.hpp"
#include "oracle/parser/engine.hpp"

namespace parsecheck {

// The engine's LR(0) automaton is the characteristic automaton made deterministic, and that reads
// the viable prefixes.
Outcome viable_prefixes_agree(const GrammarCase& sample, const GrammarEngine& engine,
                              Budget& budget);

// The engine names a conflict just if the reference's table has one, and that conflict is in
// that table. No LR conflict has a shorter prefix.
Outcome lr_conflicts_are_real(const GrammarCase& sample, const ConflictEngine& engine,
                              Budget& budget);
Outcome ll_conflicts_are_real(const GrammarCase& sample, const ConflictEngine& engine,
                              Budget& budget);

// The classes that `analyze` infers from each other are those that the engine decides one by one.
Outcome inferred_classes_agree(const GrammarCase& sample, const GrammarEngine& engine,
                               Budget& budget);

}  // namespace parsecheck
