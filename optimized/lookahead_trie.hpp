#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/budget.hpp"
#include "model/grammar.hpp"

namespace parsecheck::optimized {

// A table from a row and up to k ≥ 1 tokens to a number, with one array lookup for each token.
class LookaheadTrie {
 public:
  LookaheadTrie(const Grammar& grammar, std::size_t rows, std::size_t k, Budget& budget)
      : end_of_input_(grammar.terminal_count), k_(k) {
    add_nodes(rows, budget);
  }

  // A lookahead shorter than k means that the input ends after it.
  void set(std::size_t row, const Word& lookahead, std::uint32_t value, Budget& budget) {
    std::size_t node = row * columns();
    for (std::size_t depth = 0;; ++depth) {
      const bool ended = depth == lookahead.size();
      const std::size_t cell = node + (ended ? end_of_input_ : lookahead[depth]);
      if (ended || depth + 1 == k_) {
        cells_[cell] = value;
        return;
      }
      if (cells_[cell] == vacant) cells_[cell] = add_nodes(1, budget);
      node = cells_[cell];
    }
  }

  std::optional<std::uint32_t> find(std::size_t row, const Word& word, std::size_t from) const {
    std::uint32_t found = row * columns();
    for (std::size_t at = from; at - from < k_ && at <= word.size(); ++at) {
      if (at < word.size() && word[at] >= end_of_input_) return std::nullopt;
      found = cells_[found + (at < word.size() ? word[at] : end_of_input_)];
      if (found == vacant) return std::nullopt;
    }
    return found;
  }

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;

  std::size_t columns() const { return std::size_t{end_of_input_} + 1; }

  std::uint32_t add_nodes(std::size_t count, Budget& budget) {
    budget.spend(count * columns());
    const std::size_t first = cells_.size();
    if (first + count * columns() >= vacant) throw OutOfBudget();
    cells_.resize(first + count * columns(), vacant);
    return first;
  }

  Symbol end_of_input_;
  std::size_t k_;
  std::vector<std::uint32_t> cells_;  // the next node, or at a lookahead's last token the value
};

}  // namespace parsecheck::optimized
