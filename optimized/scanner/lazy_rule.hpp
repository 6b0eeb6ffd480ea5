#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "model/budget.hpp"
#include "model/regex.hpp"

namespace parsecheck::optimized {

// Matches a pattern with non-greedy repeats as ANTLR's lexer does. All paths run side by side in
// order of preference. Once one accepts, the less preferred ones that met such a repeat are
// dropped.
class LazyRule {
 public:
  // `lazy_repeats` is that of TokenAction.
  LazyRule(const Regex& pattern, const std::vector<std::uint32_t>& lazy_repeats, Budget& budget);

  // The end of the longest non-empty match among the paths that are not dropped.
  std::optional<std::size_t> match_end(std::string_view text, std::size_t start, Budget& budget);
  // Whether such a path takes all the rest of the text, and then passes an anchor for its end.
  bool matches_through_end(std::string_view text, std::size_t start, Budget& budget);

 private:
  using Address = std::uint32_t;
  enum class Op : std::uint8_t { accept, read, fork, lazy_fork, text_end };
  struct Instruction {
    Op op = Op::accept;
    Address next = 0;
    Address other = 0;  // the less preferred branch
    ByteSet bytes{};
  };
  struct Path {
    Address at = 0;
    bool lazy = false;
  };
  class Compiler;

  // Follows the paths of `stack_`, top first, up to their reads. True if one accepts.
  bool settle(bool at_text_end, Budget& budget);
  // Moves the paths that read the byte onto the stack.
  void take(char byte);

  std::vector<Instruction> program_{Instruction{}};
  Address entry_ = 0;
  ByteSet first_bytes_;
  std::vector<Path> stack_;
  std::vector<Path> reads_;
  std::vector<Path> ends_;                 // the paths that wait for the end of the text
  std::vector<std::uint64_t> visited_in_;  // by path, the last round that came there
  std::uint64_t round_ = 0;
};

}  // namespace parsecheck::optimized
