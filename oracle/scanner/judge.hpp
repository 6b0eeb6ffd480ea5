#pragma once

#include "oracle/adapter/adapter.hpp"
#include "oracle/examination.hpp"
#include "oracle/scanner/claims.hpp"

namespace parsecheck {

// Sends a case to a scanner generator and holds its tokens and automata against ours.
void judge_tool(const ScannerCase& subject, Adapter& adapter, const ScannerClaims& claims,
                Rigor rigor, Examination& examination);

// One result of "scan".
ScanResult reported_scan(const JsonField& result);

}  // namespace parsecheck
