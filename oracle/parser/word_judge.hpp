#pragma once

#include "oracle/outcome.hpp"
#include "oracle/parser/claims.hpp"

namespace parsecheck {

// Sets of trees are compared in full up to this size.
inline constexpr std::size_t max_compared_trees = 48;

// Judges one entry of a "parse" reply. `truth` lists one tree more than is compared, if there are
// that many and they matter. Error positions are judged only if the grammar is `reduced`.
Outcome judge_word(const Grammar& grammar, const Word& word, const ParseResult& truth,
                   const JsonField& result, const ParserClaims& claims, bool reduced);

}  // namespace parsecheck
