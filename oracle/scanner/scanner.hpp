#pragma once

#include "model/scanner.hpp"
#include "oracle/adapter/adapter.hpp"
#include "oracle/check.hpp"
#include "oracle/difference.hpp"
#include "oracle/examination.hpp"
#include "oracle/proved/proofs.hpp"
#include "oracle/scanner/claims.hpp"
#include "oracle/traits.hpp"

namespace parsecheck {

std::vector<Check> scanner_checks();

Description describe(const ScannerCase& subject);

// Sends a case to a scanner generator and compares its tokens and automata with ours.
void judge_tool(const ScannerCase& subject, Adapter& adapter, const ScannerClaims& claims,
                Rigor rigor, Examination& examination);

// One result of "scan".
ScanResult reported_scan(const JsonField& result);

// The first token that differs, then where the scans stop, then their counts.
Difference compare_scans(const ScanResult& expected, const ScanResult& got);

Proofs scanner_proofs();

}  // namespace parsecheck
