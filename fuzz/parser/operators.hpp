#pragma once

#include "fuzz/random.hpp"
#include "model/grammar.hpp"

namespace parsecheck {

// An ambiguous expression grammar: infix, prefix, postfix and mixed operators, and rules with no
// terminal that only a %prec can rank.
Grammar operator_grammar(Random& random);

// Ranks some terminals, and names a precedence on some rules. It may add a terminal for that alone.
void add_precedence(Grammar& grammar, Random& random);

}  // namespace parsecheck
