#pragma once

#include "model/budget.hpp"
#include "model/ebnf.hpp"

namespace parsecheck::reference {

// The error position is right only if every nonterminal derives some word.
EbnfVerdict ebnf_verdict(const ExpressionGrammar& grammar, const Word& word, Budget& budget);

// Whether the root is the start symbol, the leaves spell the word, and the parts of each
// nonterminal match its body.
bool is_ebnf_tree(const ExpressionGrammar& grammar, const EbnfTree& tree, const Word& word,
                  Budget& budget);

}  // namespace parsecheck::reference
