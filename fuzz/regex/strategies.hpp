#pragma once

#include "fuzz/rotation.hpp"
#include "oracle/regex/claims.hpp"

namespace parsecheck {

// The ways of making a case for a regex engine. They depend only on what the tool claims, and not
// on any known defect.
std::vector<Strategy> strategies_for(const RegexClaims& claims, std::uint64_t seed);

}  // namespace parsecheck
