#pragma once

#include <string_view>

#include "model/regex.hpp"
#include "oracle/adapter/adapter.hpp"
#include "oracle/check.hpp"
#include "oracle/examination.hpp"
#include "oracle/proved/proofs.hpp"
#include "oracle/regex/claims.hpp"
#include "oracle/traits.hpp"

namespace parsecheck {

std::vector<Check> regex_checks();

Description describe(const RegexCase& subject);
Description describe_patterns(std::vector<Regex> patterns, const std::vector<std::string>& texts);

// Sends a case to a regex engine and compares its answers with ours. The results so far stay in
// `examination` even if NoReply or OutOfBudget is thrown.
void judge_tool(const RegexCase& subject, Adapter& adapter, const RegexClaims& claims, Rigor rigor,
                Examination& examination);

// The "search" of one result of "match".
std::optional<Span> reported_span(const JsonField& result);

// Whether a backtracking matcher, which tries every path from every start, would finish quickly.
bool is_quick_to_backtrack(const Regex& pattern, std::string_view text);

Proofs regex_proofs();

}  // namespace parsecheck
