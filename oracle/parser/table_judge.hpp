#pragma once

#include "oracle/examination.hpp"
#include "oracle/parser/claims.hpp"

namespace parsecheck {

// Judges the "table" of a tool that has rightly built a parser. A word that shows a difference is
// sought with the fast engine, and judged by `engine`. True if the table is wrong.
bool judge_table(const GrammarCase& subject, const JsonField& table, const ParserClaims& claims,
                 bool reduced, const GrammarEngine& engine, Examination& examination);

}  // namespace parsecheck
