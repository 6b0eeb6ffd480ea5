#pragma once

#include "oracle/outcome.hpp"
#include "oracle/parser/claims.hpp"

// Judges of the reply to "grammar", for reduced grammars.
namespace parsecheck {

// Was the tool right to build a parser, to report a conflict, or to refuse?
Outcome judge_status(const Grammar& grammar, bool should_build, const JsonField& reply,
                     const ParserClaims& claims, const GrammarEngine& engine, Budget& budget);

// The First and Follow sets that the reply holds, if any.
Outcome judge_sets(const Grammar& grammar, const JsonField& reply, std::size_t k,
                   const GrammarEngine& engine, Budget& budget);

// A set as judge_sets words it.
std::string show_reported_set(const Grammar& grammar, const WordSet& words);

}  // namespace parsecheck
