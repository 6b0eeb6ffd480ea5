#pragma once

#include "model/case.hpp"
#include "oracle/adapter/adapter.hpp"
#include "oracle/examination.hpp"

// With a tool whose answers are proved, the roles change: both of our engines are judged by it, and
// the optimized one hands its trees, tables and automata to its checkers.
namespace parsecheck {

void judge_by_proofs(const GrammarCase& subject, Adapter& adapter, Examination& examination);
void judge_by_proofs(const RegexCase& subject, Adapter& adapter, Examination& examination);
void judge_by_proofs(const ScannerCase& subject, Adapter& adapter, Examination& examination);

}  // namespace parsecheck
