#pragma once

#include <vector>

#include "fuzz/random.hpp"
#include "model/grammar.hpp"

namespace parsecheck {

// A shortest sentence through each entry of the LALR(1) or LR(1) table, and for each empty entry a
// word that goes wrong exactly there. If there are more than `count`, this gives a sample. If the
// table takes too long to build, it gives none.
std::vector<Word> table_words(const Grammar& grammar, Random& random, std::size_t count,
                              std::size_t max_length);

}  // namespace parsecheck
