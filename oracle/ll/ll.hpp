#pragma once

#include "model/grammar.hpp"
#include "model/ll_table.hpp"
#include "oracle/difference.hpp"
#include "oracle/outcome.hpp"
#include "oracle/parser/engine.hpp"

namespace parsecheck {

// Compares two tables that may number their rows differently. A difference names the items that
// lead to its row.
Difference compare_ll_tables(const Grammar& grammar, const LlTable& expected, const LlTable& got);

// Each compares the engine's table and verdict for one method with the reference's.
Outcome strong_ll_agrees(const GrammarCase&, const GrammarEngine&, Budget&);
Outcome full_ll_agrees(const GrammarCase&, const GrammarEngine&, Budget&);

}  // namespace parsecheck
