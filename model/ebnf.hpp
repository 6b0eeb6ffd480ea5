#pragma once

#include <vector>

#include "model/expression.hpp"
#include "model/grammar.hpp"

namespace parsecheck {

// A context-free grammar whose bodies are made of symbols, sequences, choices and repeats.
struct EbnfCase {
  ExpressionGrammar grammar{};
  // A token is the place of a terminal among the terminals, so it does not depend on the rules.
  std::vector<Word> inputs{};

  auto operator<=>(const EbnfCase&) const = default;
};

// The parts of a nonterminal are the symbols that its body matched. Operators leave no trace.
struct EbnfTree {
  std::uint32_t symbol = 0;  // an index into ExpressionGrammar::names
  std::vector<EbnfTree> parts{};
};

struct EbnfVerdict {
  bool accept = false;
  // On rejection: the length of the longest prefix that some sentence starts with.
  std::size_t error_at = 0;

  bool operator==(const EbnfVerdict&) const = default;
};

// How plain rules say x*: as L -> ε | L x, or as L -> ε | x L.
enum class ListRecursion : std::uint8_t { left, right };

}  // namespace parsecheck
