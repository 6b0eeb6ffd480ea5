#pragma once

#include "fuzz/rotation.hpp"
#include "oracle/scanner/claims.hpp"

namespace parsecheck {

// The ways of making a case for a scanner generator. They depend only on what the tool claims, and
// not on any known defect.
std::vector<Strategy> strategies_for(const ScannerClaims& claims, std::uint64_t seed);

}  // namespace parsecheck
