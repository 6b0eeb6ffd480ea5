#pragma once

#include "model/grammar.hpp"
#include "model/lr_table.hpp"
#include "oracle/difference.hpp"
#include "oracle/outcome.hpp"
#include "oracle/parser/engine.hpp"

namespace parsecheck {

// Up to the numbering of states. A difference names a shortest viable prefix that reaches its
// state.
Difference compare_lr_tables(const Grammar& grammar, const LrTable& expected, const LrTable& got);

Difference compare_lr_summaries(const LrSummary& expected, const LrSummary& got);

// Each compares the engine's table, summary and verdict for one method with the reference's.
Outcome lr0_agrees(const GrammarCase&, const GrammarEngine&, Budget&);
Outcome slr_agrees(const GrammarCase&, const GrammarEngine&, Budget&);
Outcome lalr_agrees(const GrammarCase&, const GrammarEngine&, Budget&);
Outcome canonical_lr_agrees(const GrammarCase&, const GrammarEngine&, Budget&);

// The engine's LR(0) automaton is the characteristic automaton made deterministic, and that reads
// the viable prefixes.
Outcome viable_prefixes_agree(const GrammarCase&, const GrammarEngine&, Budget&);

// The engine names a conflict just if the reference's table has one, and that conflict is in
// that table. No LR conflict has a shorter prefix.
Outcome lr_conflicts_are_real(const GrammarCase&, const ConflictEngine&, Budget&);
Outcome ll_conflicts_are_real(const GrammarCase&, const ConflictEngine&, Budget&);

// The classes that `analyze` infers from each other are those that the engine decides one by one.
Outcome inferred_classes_agree(const GrammarCase&, const GrammarEngine&, Budget&);

}  // namespace parsecheck
