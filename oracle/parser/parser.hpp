#pragma once

#include "model/grammar.hpp"
#include "oracle/adapter/adapter.hpp"
#include "oracle/check.hpp"
#include "oracle/examination.hpp"
#include "oracle/parser/claims.hpp"
#include "oracle/proved/proofs.hpp"
#include "oracle/traits.hpp"

namespace parsecheck {

std::vector<Check> parser_checks();

Description describe(const GrammarCase& subject);

// Counts the narrowest LR class that has the grammar.
void take_census(const GrammarCase& subject, Counts& counts);

// Sends a case to a parser generator and compares its answers with ours. The results so far stay in
// `examination` even if NoReply or OutOfBudget is thrown.
void judge_tool(const GrammarCase& subject, Adapter& adapter, const ParserClaims& claims,
                Rigor rigor, Examination& examination);

Proofs parser_proofs();

Confirmation confirm_about_grammar(const Case& any, const Mismatch& mismatch, std::size_t k,
                                   Prover& prover);

}  // namespace parsecheck
