#pragma once

#include "optimized/regex/sparse_dfa.hpp"

namespace parsecheck::optimized {

// The minimal DFA, in the form that `minimize` describes.
Dfa canonical_dfa(const SparseDfa& dfa, Budget& budget);

// Its last step. The first of equal columns stays, so a breadth-first numbering remains one.
Dfa merge_classes(Dfa dfa, Budget& budget);

}  // namespace parsecheck::optimized
