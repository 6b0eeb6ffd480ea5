#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/expression.hpp"

namespace parsecheck {

// A parsing expression grammar, and texts for it. It has no terminals, and starts at rule 0.
struct PegCase {
  ExpressionGrammar grammar{};
  std::vector<std::u32string> inputs{};

  auto operator<=>(const PegCase&) const = default;
};

// A rule matched the characters from `start` up to `end`.
struct RuleSpan {
  std::uint32_t rule = 0;
  std::size_t start = 0;
  std::size_t end = 0;

  bool operator==(const RuleSpan&) const = default;
};

// A place at which an expression was tried and failed.
struct PegFailure {
  std::size_t at = 0;
  bool is_of_a_leaf = false;  // a text or a set

  auto operator<=>(const PegFailure&) const = default;
};

// What the start rule does at the start of a text.
struct PegMatch {
  std::optional<std::size_t> end{};  // nothing if it fails
  // The rules that took part in the match, outside predicates, in the order in which they ended.
  std::vector<RuleSpan> spans{};
  PegFailure farthest{};  // the greatest, leaving out those inside a predicate
  // How many expressions a parser that remembers nothing has to try.
  std::uint64_t work = 0;
};

// The characters of valid UTF-8, such as the text of a leaf.
inline std::u32string peg_characters(std::string_view utf8) {
  std::u32string characters;
  for (const unsigned char byte : utf8) {
    const int ones = std::countl_one(byte);
    const char32_t bits = byte & (0x7FU >> ones);
    if (ones == 1 && !characters.empty()) {
      characters.back() = characters.back() << 6 | bits;
    } else {
      characters += bits;
    }
  }
  return characters;
}

}  // namespace parsecheck
