#pragma once

#include "oracle/parser/claims.hpp"

namespace parsecheck {

// Of the sentences that are derived to cover a user's rules.
constexpr std::size_t longest_given_word = 1'200;

// A user's grammar as the tool may be sent it: with names that the protocol allows, without
// precedence or useless symbols unless it takes them, and with a %prec where tools differ on which
// terminal ranks a rule.
GrammarCase fitted(GrammarCase subject, const ParserClaims& claims);

// With declarations that make every shift/reduce conflict that is left a shift, as yacc does.
Grammar with_default_shifts(Grammar grammar);

// The fitted grammar with the word. An empty word may mean that the user has none, so others join
// it.
GrammarCase given_case(Grammar grammar, Word word, const ParserClaims& claims);

}  // namespace parsecheck
