#pragma once

#include "fuzz/random.hpp"
#include "model/grammar.hpp"

// Simple grammars that grow with one number, to sizes that random grammars seldom reach. Most are
// LL(1) and SLR(1), but the caller must check the class. The first three are built around the rules
// S → P X u and P → p | ε, where a parser needs the right nullability, First and Follow of X.
namespace parsecheck {

// X starts a chain or a ring of nonterminals. The rules are listed top down or bottom up, because a
// fixed-point iteration needs a pass for each link in one of these orders.
Grammar chain_grammar(std::uint32_t links, Random& random);

// X is a row of symbols that are each optional.
Grammar row_grammar(std::uint32_t length, Random& random);

// X has one alternative for each of `width` terminals, so its First set is large.
Grammar choice_grammar(std::uint32_t width, Random& random);

// Brackets or a list: each level of a tree takes a token or two.
Grammar nesting_grammar(Random& random);

}  // namespace parsecheck
