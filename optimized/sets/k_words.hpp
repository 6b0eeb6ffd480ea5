#pragma once

#include <vector>

#include "model/budget.hpp"
#include "model/sets.hpp"
#include "optimized/bit_set.hpp"
#include "optimized/interner.hpp"

namespace parsecheck::optimized {

using WordId = std::uint32_t;

inline constexpr WordId empty_word = 0;

// Numbers the words of at most k terminals, so that a set of them is a BitSet. ε is 0 and the
// terminal t is t + 1; longer words are the nodes of a trie, numbered as they appear.
class KWords {
 public:
  KWords(Symbol terminal_count, std::size_t k, Budget& budget)
      : terminal_count_(terminal_count), k_(k), budget_(budget) {}

  std::size_t k() const { return k_; }
  WordId of_terminal(Symbol terminal) const { return k_ == 0 ? empty_word : terminal + 1; }

  std::size_t length(WordId word) const { return node(word).length; }
  // The word must not be ε.
  Symbol first_terminal(WordId word) const { return node(word).first; }
  std::size_t longest(const BitSet& words) const;

  Word spell(WordId word) const;
  WordSet spell(const BitSet& words) const;

  // into ∪= (left ∖ {ε}) ⊕_limit right, for 1 ≤ limit ≤ k. A word of `left` that reaches the limit
  // is added even if `right` is empty: callers deal only with productive symbols.
  void add_products(BitSet& into, const BitSet& left, const BitSet& right, std::size_t limit);
  // left ⊕_k right. As above, a word of k terminals in `left` is kept even if `right` is empty.
  BitSet concatenate(const BitSet& left, const BitSet& right);

 private:
  struct TrieNode {
    WordId parent;
    Symbol first;
    Symbol last;
    std::uint32_t length;
  };

  TrieNode node(WordId word) const {
    if (word > terminal_count_) return long_words_[word - terminal_count_ - 1];
    return {empty_word, word - 1, word - 1, word == empty_word ? 0U : 1U};
  }

  WordId cut(WordId word, std::size_t limit) const;
  WordId append(WordId word, Symbol terminal);
  Rows<Symbol> distinct_prefixes(const BitSet& words, std::size_t limit) const;

  Symbol terminal_count_;
  std::size_t k_;
  Budget& budget_;
  std::vector<TrieNode> long_words_;
  HashIndex children_;
};

}  // namespace parsecheck::optimized
