#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <compare>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <tuple>
#include <vector>

namespace parsecheck {

struct ByteSet {
  std::array<std::uint64_t, 4> words{};

  static ByteSet of(std::uint8_t byte) { return range(byte, byte); }
  static ByteSet range(std::uint8_t first, std::uint8_t last) {
    ByteSet set;
    for (unsigned byte = first; byte <= last; ++byte) set.insert(static_cast<std::uint8_t>(byte));
    return set;
  }

  bool contains(std::uint8_t byte) const { return (words[byte / 64] >> (byte % 64) & 1) != 0; }
  void insert(std::uint8_t byte) { words[byte / 64] |= std::uint64_t{1} << (byte % 64); }
  int size() const {
    return std::popcount(words[0]) + std::popcount(words[1]) + std::popcount(words[2]) +
           std::popcount(words[3]);
  }

  ByteSet operator~() const { return {{~words[0], ~words[1], ~words[2], ~words[3]}}; }
  ByteSet operator|(ByteSet other) const {
    for (std::size_t i = 0; i < words.size(); ++i) other.words[i] |= words[i];
    return other;
  }
  ByteSet operator&(const ByteSet& other) const { return ~(~*this | ~other); }
  auto operator<=>(const ByteSet&) const = default;
};

// Code points, both ends included.
struct CodeRange {
  char32_t first = 0;
  char32_t last = 0;

  auto operator<=>(const CodeRange&) const = default;
};

// A tree of sequences, choices and repeats. It is only syntax: its user decides which kinds of node
// may occur and what they mean. Readers limit its depth, so algorithms may recurse on it.
struct Expression {
  enum class Kind : std::uint8_t {
    bytes,       // one byte of `bytes`; ∅ if there is none
    sequence,    // `parts` one after another; ε if there is none
    choice,      // any of two or more `parts`
    repeat,      // the one part, from `min` to `max` times
    text_start,  // ^: ε at the start of the text
    text_end,    // $: ε at its end

    // The leaves of grammars, and of patterns over characters.
    symbol,  // the terminal or nonterminal `number`
    text,    // the characters of `text`, which is UTF-8 and not empty
    set,     // one character of `ranges`, or with `negated` one outside them; never a surrogate

    // These consume nothing. They hold if the one part matches, or with `negated` if it does not.
    ahead,
    behind,

    // These occur only in the dialects of regex engines.
    group,          // the one part, captured; groups are numbered in preorder, from 1
    atomic,         // the one part, which is never backtracked into
    modifiers,      // the one part, with the flags `min` turned on and the flags `max` turned off
    backreference,  // what group `number` captured
    word_boundary,  // \b, or with `negated` \B
  };
  enum class Greed : std::uint8_t { greedy, lazy, possessive };
  static constexpr std::uint32_t unbounded = ~std::uint32_t{0};

  // 0 for a leaf, 1 for a node with exactly one part, and 2 for a node with a list of parts. Code
  // that works on any expression asks this instead of naming the kinds.
  static constexpr std::size_t arity(Kind of) {
    if (of == Kind::sequence || of == Kind::choice) return 2;
    const bool wraps = of == Kind::repeat || of == Kind::ahead || of == Kind::behind ||
                       of == Kind::group || of == Kind::atomic || of == Kind::modifiers;
    return wraps ? 1 : 0;
  }

  Kind kind = Kind::sequence;
  std::vector<Expression> parts{};
  ByteSet bytes{};
  std::uint32_t min = 0;
  std::uint32_t max = 0;
  std::uint32_t number = 0;
  Greed greed = Greed::greedy;  // of a repeat
  bool negated = false;
  std::vector<CodeRange> ranges{};
  std::string text{};  // of a set in a pattern: how it is spelled, such as \w, if that matters

  // Written out, because Clang cannot default it for a type that contains itself.
  std::strong_ordering operator<=>(const Expression& other) const {
    const auto order = std::tie(kind, bytes, min, max, number, greed, negated, ranges, text) <=>
                       std::tie(other.kind, other.bytes, other.min, other.max, other.number,
                                other.greed, other.negated, other.ranges, other.text);
    if (order != 0) return order;
    return std::lexicographical_compare_three_way(parts.begin(), parts.end(), other.parts.begin(),
                                                  other.parts.end());
  }
  bool operator==(const Expression&) const = default;
};

// Rules whose right sides are expressions: EBNF, a PEG, or the grammar of a decoder.
struct ExpressionGrammar {
  // Symbol n is a nonterminal with the rule bodies[n]. Any further symbols are terminals.
  std::vector<std::string> names{};
  std::vector<Expression> bodies{};
  std::uint32_t start = 0;

  bool is_terminal(std::uint32_t symbol) const { return symbol >= bodies.size(); }
  auto operator<=>(const ExpressionGrammar&) const = default;
};

}  // namespace parsecheck
