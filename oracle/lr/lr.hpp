#pragma once

#include "model/grammar.hpp"
#include "model/lr_table.hpp"
#include "oracle/difference.hpp"
#include "oracle/outcome.hpp"
#include "oracle/parser/engine.hpp"

namespace parsecheck {

// Compares two tables that may number their states differently. A difference names a shortest
// prefix that leads to its state.
Difference compare_lr_tables(const Grammar& grammar, const LrTable& expected, const LrTable& got);

// Each compares the engine's table, summary and verdict for one method with the reference's.
Outcome lr0_agrees(const GrammarCase&, const GrammarEngine&, Budget&);
Outcome slr_agrees(const GrammarCase&, const GrammarEngine&, Budget&);
Outcome lalr_agrees(const GrammarCase&, const GrammarEngine&, Budget&);
Outcome canonical_lr_agrees(const GrammarCase&, const GrammarEngine&, Budget&);

// With lr.type ielr or canonical, the engine's LALR(1) table moves as the reference's canonical one
// does, wherever that has a move. In IELR(1), moves that yacc would not choose may differ.
Outcome split_tables_act_canonically(const GrammarCase&, const GrammarEngine&, Budget&);

// Three definitions of the viable prefixes and their items agree: rightmost derivations, the item
// NFA, and the engine's LR(0) automaton.
Outcome viable_prefixes_agree(const GrammarCase&, const GrammarEngine&, Budget&);

// The engine reports a conflict exactly if the reference's table has one, and the reported conflict
// is in that table. For LR, no other conflict has a shorter prefix.
Outcome lr_conflicts_are_real(const GrammarCase&, const ConflictEngine&, Budget&);
Outcome ll_conflicts_are_real(const GrammarCase&, const ConflictEngine&, Budget&);

// The classes that `analyze` infers from each other are those that the engine decides one by one.
Outcome inferred_classes_agree(const GrammarCase&, const GrammarEngine&, Budget&);

}  // namespace parsecheck
