#pragma once

#include "fuzz/rotation.hpp"
#include "oracle/parser/claims.hpp"

namespace parsecheck {

// Cases made from a user's grammar: itself, its mutants, and parts of it. A tool that must report
// a conflict parses no word, so there the mutants start from the nearest grammar that it builds.
std::vector<Strategy> strategies_around(const Grammar& grammar, const ParserClaims& claims);

// What keeps the tool from parsing with the grammar as it is, or nothing.
std::string why_not_built(const Grammar& grammar, const ParserClaims& claims);

}  // namespace parsecheck
