#pragma once

#include "fuzz/rotation.hpp"
#include "oracle/regex/claims.hpp"

namespace parsecheck {

// The ways of making a case for a regex engine. They know its claims and none of its defects.
std::vector<Strategy> strategies_for(const RegexClaims& claims, std::uint64_t seed);

}  // namespace parsecheck
