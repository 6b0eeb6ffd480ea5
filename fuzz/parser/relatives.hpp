#pragma once

#include "fuzz/rotation.hpp"
#include "oracle/parser/claims.hpp"

namespace parsecheck {

// Cases made from a user's grammar: the grammar itself, its mutants, and parts of it. If the tool
// must report a conflict for the grammar, it would parse no word, so the mutants then start from a
// similar grammar that it can build.
std::vector<Strategy> strategies_around(const Grammar& grammar, const ParserClaims& claims);

// Why the tool cannot parse with the grammar as it is. Empty if it can.
std::string why_not_built(const Grammar& grammar, const ParserClaims& claims);

}  // namespace parsecheck
