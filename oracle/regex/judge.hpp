#pragma once

#include "oracle/adapter/adapter.hpp"
#include "oracle/examination.hpp"
#include "oracle/regex/claims.hpp"

namespace parsecheck {

// Sends a case to a regex engine and holds its answers against ours. What was learnt stays in
// `examination` even if NoReply or OutOfBudget is thrown.
void judge_tool(const RegexCase& subject, Adapter& adapter, const RegexClaims& claims, Rigor rigor,
                Examination& examination);

// The "search" of one result of "match".
std::optional<Span> reported_span(const JsonField& result);

}  // namespace parsecheck
