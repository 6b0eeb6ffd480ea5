#pragma once

#include "fuzz/random.hpp"
#include "model/grammar.hpp"

namespace parsecheck {

void insert_anywhere(Word& word, const Word& run, Random& random);

// One small change. It may leave useless symbols.
Grammar mutated(Grammar grammar, Random& random);

// A → αβ becomes A → αB, B → β. The language stays the same, but lookaheads must pass through one
// more rule.
Grammar layered(Grammar grammar, Random& random);

// `host` with a copy of `donor` grafted into one of its rules. They share their terminals, by
// number.
Grammar crossed(Grammar host, const Grammar& donor, Random& random);

}  // namespace parsecheck
