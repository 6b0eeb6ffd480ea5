#pragma once

#include "model/scanner.hpp"
#include "optimized/scanner/scan.hpp"
#include "oracle/outcome.hpp"
#include "oracle/scanner/engine.hpp"

namespace parsecheck {

Outcome priorities_agree(const ScannerCase&, const ScannerEngine&, Budget&);
Outcome scans_agree(const ScannerCase&, const ScannerEngine&, Budget&);
Outcome counts_agree(const ScannerCase&, const ScannerEngine&, Budget&);
Outcome conditions_agree(const ScannerCase&, const ScannerEngine&, Budget&);
// Holds an engine's tokens, in a campaign the reference's, to the longest matches of its own DFAs.
Outcome tokens_follow_dfas(const ScannerCase&, const ScannerEngine&, Budget&);

// The ways of scanning that only the optimized engine has.
struct ScanMethods {
  ScanResult (*scan)(const Scanner&, std::string_view, const optimized::ScanOptions&,
                     Budget&) = optimized::scan;
};

Outcome backing_up_agrees(const ScannerCase&, const ScanMethods&, Budget&);
Outcome memoized_scans_agree(const ScannerCase&, const ScanMethods&, Budget&);
Outcome forgetful_scans_agree(const ScannerCase&, const ScanMethods&, Budget&);

}  // namespace parsecheck
