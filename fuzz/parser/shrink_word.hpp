#pragma once

#include <functional>

#include "fuzz/parser/sentences.hpp"

namespace parsecheck {

// A node of a tree, and the tokens [begin, end) that it derives.
struct Constituent {
  RuleId rule = 0;
  std::size_t begin = 0;
  std::size_t end = 0;
  std::vector<std::size_t> cuts{};  // where each symbol of the rule begins, and then `end`
};

// In preorder.
std::vector<Constituent> constituents_of(const Grammar& grammar, const Tree& tree);

Word part_of(const Word& word, std::size_t begin, std::size_t end);
// The word with `part` for its tokens [begin, end).
Word spliced(Word word, std::size_t begin, std::size_t end, const Word& part = {});

// The word without each run of its tokens, and with each constituent of its trees made shortest or
// moved to a shortest context. The simplest words come first.
std::vector<Word> simpler_words(const Word& word, const std::vector<Tree>& trees,
                                const Grammar& grammar, const Sentences& sentences);

// Goes on to the first simpler word that still `fails`, until there is none.
Word shrunk_word(Word word, const Grammar& grammar, const Sentences& sentences,
                 const std::function<std::vector<Tree>(const Word&)>& trees_of,
                 const std::function<bool(const Word&)>& fails);

}  // namespace parsecheck
