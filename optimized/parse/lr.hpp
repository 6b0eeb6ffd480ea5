#pragma once

#include "model/tree.hpp"
#include "optimized/lr/parse_table.hpp"

namespace parsecheck::optimized {

// Detects endless reductions, which precedence can cause. They go on for ever once a goto repeats
// while the stack entry from which it was first taken is still there. As in Brent's cycle finding,
// only one goto is remembered. It is replaced when the count reaches a power of two, or when its
// stack entry is popped.
class LoopWatch {
 public:
  bool repeats(std::size_t height, StateId state, Symbol nonterminal) {
    if (height >= height_ && state == state_ && nonterminal == nonterminal_) return true;
    ++gotos_;
    if ((gotos_ & (gotos_ - 1)) == 0 || height < height_) {
      height_ = height;
      state_ = state;
      nonterminal_ = nonterminal;
    }
    return false;
  }

 private:
  std::uint64_t gotos_ = 0;
  std::size_t height_ = 0;
  StateId state_ = 0;
  Symbol nonterminal_ = no_symbol;
};

// The tree that an accepting run has made by these reductions.
Tree tree_of(const Grammar& grammar, const std::vector<RuleId>& reductions);

// Runs a deterministic table on one stack. Where it would reduce for ever, the word is rejected.
ParseResult lr_parse(const ParseTable& table, const Word& word, std::size_t max_trees,
                     Budget& budget);

}  // namespace parsecheck::optimized
