#pragma once

#include "fuzz/rotation.hpp"
#include "model/grammar.hpp"
#include "oracle/parser/claims.hpp"

namespace parsecheck {

// The grammar with words that cover its rules and its table, shortest first. A rule is left
// out if it needs over `longest` tokens, by default two for each rule of the grammar.
GrammarCase with_words(Grammar grammar, Random& random, std::optional<std::size_t> longest = {});

// The ways of making a case for a parser generator. They depend only on what the tool claims, and
// not on any known defect.
std::vector<Strategy> strategies_for(const ParserClaims& claims, std::uint64_t seed);

}  // namespace parsecheck
