#pragma once

#include <vector>

#include "fuzz/random.hpp"
#include "model/grammar.hpp"

namespace parsecheck {

// A shortest sentence through each entry of the LALR(1) table, and for each empty entry a word that
// goes wrong just there. Of more than `count`, a sample; none if the table is costly.
std::vector<Word> table_words(const Grammar& grammar, Random& random, std::size_t count,
                              std::size_t max_length);

}  // namespace parsecheck
