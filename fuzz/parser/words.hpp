#pragma once

#include <vector>

#include "fuzz/random.hpp"
#include "model/grammar.hpp"

namespace parsecheck {

// A length for test words that allows some variety, and a shortest sentence through each rule
// unless that has more than `longest` tokens.
std::size_t word_length_for(const Grammar& grammar, std::size_t longest);

// About `count` distinct words, shortest first: the very short ones, sentences that cover the
// rules and pairs of rules, random sentences, and words one edit away from those. Which of them
// are sentences is for the oracle to say.
std::vector<Word> test_words(const Grammar& grammar, Random& random, std::size_t count,
                             std::size_t max_length);

// Deeply nested sentences of about `length` tokens, and a near miss of each.
std::vector<Word> deep_words(const Grammar& grammar, Random& random, std::size_t count,
                             std::size_t length);

// A token dropped, added, replaced, doubled or swapped, or the end cut off.
Word near_miss(Word word, Symbol terminal_count, Random& random);

}  // namespace parsecheck
