#pragma once

#include "oracle/examination.hpp"
#include "oracle/outcome.hpp"
#include "oracle/parser/claims.hpp"

namespace parsecheck {

// Reads and counts the status of the reply to "grammar". If the grammar passed a limit of the tool,
// this records a skip and returns nothing.
std::optional<bool> has_built_parser(const JsonField& reply, Examination& examination);
// The mismatch for a reply of "conflict" or "refused" where a parser was due.
Mismatch wrong_refusal(const JsonField& reply, const std::string& expected);

// The next two functions judge that reply. The grammar must be reduced.

// Was the tool right to build a parser, to report a conflict, or to refuse?
Outcome judge_status(const Grammar& grammar, bool should_build, const JsonField& reply,
                     const ParserClaims& claims, const GrammarEngine& engine, Budget& budget);

// The First and Follow sets that the reply holds, if any.
Outcome judge_sets(const Grammar& grammar, const JsonField& reply, std::size_t k,
                   const GrammarEngine& engine, Budget& budget);

// Shows a set in the same way as the findings of judge_sets do.
std::string show_reported_set(const Grammar& grammar, const WordSet& words);

// Sets of trees are compared in full up to this size.
inline constexpr std::size_t max_compared_trees = 48;
// The "max_trees" of a request.
inline constexpr std::size_t max_listed_trees = 4 * max_compared_trees;

// Judges one entry of a "parse" reply. Where all trees matter, `truth` must have been asked for
// max_compared_trees + 1 of them. Error positions are judged only if the grammar is `reduced`.
Outcome judge_word(const Grammar& grammar, const Word& word, const ParseResult& truth,
                   const JsonField& result, const ParserClaims& claims, bool reduced);

// Judges the "table" of a tool that has rightly built a parser. A word that shows a difference is
// sought with the fast engine, and judged by `engine`. True if the table is wrong.
bool judge_table(const GrammarCase& subject, const JsonField& table, const ParserClaims& claims,
                 bool reduced, const GrammarEngine& engine, Examination& examination);

}  // namespace parsecheck
