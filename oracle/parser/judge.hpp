#pragma once

#include "oracle/adapter/adapter.hpp"
#include "oracle/examination.hpp"
#include "oracle/parser/claims.hpp"

namespace parsecheck {

// Sends a case to a parser generator and holds its answers against ours. What was
// learnt stays in `examination` even if NoReply or OutOfBudget is thrown.
void judge_tool(const GrammarCase& subject, Adapter& adapter, const ParserClaims& claims,
                Rigor rigor, Examination& examination);

}  // namespace parsecheck
