#pragma once

#include "oracle/parser/claims.hpp"

namespace parsecheck {

// The most tokens in a sentence that is derived to cover a rule of a user's grammar.
constexpr std::size_t longest_given_word = 1'200;

// Adapts a user's grammar to the tool. Names become ones that the protocol allows. Precedence and
// useless symbols are removed unless the tool supports them. A rule gets a %prec if tools disagree
// on which of its terminals gives it its precedence.
GrammarCase fitted(GrammarCase subject, const ParserClaims& claims);

// Adds precedence declarations that settle every remaining shift/reduce conflict as a shift, which
// is what yacc does by default.
Grammar with_default_shifts(Grammar grammar);

// The fitted grammar with the word. An empty word may mean that the user gave none, so in that case
// generated words are added.
GrammarCase given_case(Grammar grammar, Word word, const ParserClaims& claims);

}  // namespace parsecheck
