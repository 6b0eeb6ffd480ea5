#pragma once

#include "fuzz/random.hpp"
#include "model/grammar.hpp"

// Plain grammars with one size to turn up, which random ones reach too seldom. Most are LL(1) and
// SLR(1); the caller checks the class. The first three have the frame S → P X u, P → p | ε, in
// which a parser needs every set of X to be right.
namespace parsecheck {

// X starts a chain of nonterminals, or a ring. The rules are listed top down or bottom up: a fixed
// point needs a round for each link in one of the two.
Grammar chain_grammar(std::uint32_t links, Random& random);

// X is a row of symbols that are each optional.
Grammar row_grammar(std::uint32_t length, Random& random);

// X has an alternative for each of so many terminals, which are all in one set.
Grammar choice_grammar(std::uint32_t width, Random& random);

// Brackets or a list: each level of a tree takes a token or two.
Grammar nesting_grammar(Random& random);

}  // namespace parsecheck
