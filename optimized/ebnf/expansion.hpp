#pragma once

#include "model/budget.hpp"
#include "model/ebnf.hpp"
#include "model/tree.hpp"

namespace parsecheck::optimized {

// Plain rules with the same language. The terminals keep their order, so a word stays as it is. The
// nonterminals follow in their order, and then a helper for each repeat and each group.
Grammar expanded(const ExpressionGrammar& grammar, ListRecursion lists, Budget& budget);

// A tree of the `plain` grammar that `expanded` made, with each helper replaced by its parts.
EbnfTree without_helpers(const ExpressionGrammar& grammar, const Grammar& plain, const Tree& tree);

}  // namespace parsecheck::optimized
