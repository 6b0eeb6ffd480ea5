#pragma once

#include <cstdint>
#include <vector>

#include "model/budget.hpp"
#include "model/expression.hpp"

namespace parsecheck::optimized {

// A grammar of characters as automata over bytes that call each other. From each node that can be
// reached, some bytes lead to the end of its rule.
struct ByteNetwork {
  struct Node {
    enum class Kind : std::uint8_t {
      bytes,  // reads a byte from `first` to `last`, and goes on at next[0]
      call,   // reads a word of `rule`, and goes on at next[0]
      fork,   // goes on at any of `next`
      done,   // ends `rule`
    };

    Kind kind = Kind::fork;
    std::uint8_t first = 0;
    std::uint8_t last = 0;
    std::uint32_t rule = 0;
    std::vector<std::uint32_t> next{};
  };

  std::vector<Node> nodes{};
  std::vector<std::uint32_t> entries{};  // the first node of each rule
  std::uint32_t top = 0;                 // a rule that calls the start rule, and that none calls
};

ByteNetwork byte_network(const ExpressionGrammar& grammar, Budget& budget);

}  // namespace parsecheck::optimized
