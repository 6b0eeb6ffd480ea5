#pragma once

#include <array>
#include <functional>
#include <string>
#include <vector>

#include "model/budget.hpp"
#include "model/lexicon.hpp"

// Compares two lexers that give the terminals of one alphabet.
namespace parsecheck::optimized {

// A text that the lexers treat differently if it is to be one match.
struct MatchDifference {
  std::string text{};
  std::array<std::optional<Symbol>, 2> terminals{};  // that each gives for it, if any
};

struct LexersCompared {
  bool equal = false;  // proved: they read every text as the same word, or both fail on it
  std::vector<MatchDifference> differences{};  // short ones first
};

LexersCompared compare_lexers(const Lexicon& first, const Lexicon& second, Budget& budget);

// Whether the second terminal may come right after the first.
using Neighbours = std::function<bool(Symbol, Symbol)>;

// Tries to prove that the second lexer reads a text as the first does, whenever the first finds in
// it only such neighbours. It gives up on modes, `more`, contexts and non-greedy rules.
bool follows_lexer(const Lexicon& first, const Lexicon& second, const Neighbours& may_follow,
                   Budget& budget);

}  // namespace parsecheck::optimized
