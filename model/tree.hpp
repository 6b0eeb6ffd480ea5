#pragma once

#include <functional>
#include <string>
#include <vector>

#include "model/budget.hpp"
#include "model/grammar.hpp"

namespace parsecheck {

// A parse tree as its rules in preorder, which is its leftmost derivation. The grammar gives the
// shape and the leaves. Being flat, it can be copied and compared at any depth.
struct Tree {
  std::vector<RuleId> rules{};

  auto operator<=>(const Tree&) const = default;
};

inline constexpr const char* infinitely_many = "infinite";

struct ParseResult {
  bool accept = false;
  // The number of trees in decimal, or `infinitely_many`.
  std::string count = "0";
  // As many distinct trees as were asked for, in any order. If there are infinitely many, only
  // those are listed in which no node has a descendant with the same symbol and span.
  std::vector<Tree> trees{};
  // On rejection: the length of the longest prefix that some sentence starts with, and the
  // terminals, ascending, that extend it to another such prefix. Under precedence, a prefix counts
  // if some run of the resolved table shifts all of it.
  std::size_t error_at = 0;
  std::vector<Symbol> expected{};
};

// Parses words of the grammar that it was made for, which must outlive it.
using WordParser = std::function<ParseResult(const Word&, std::size_t max_trees, Budget&)>;

}  // namespace parsecheck
