#pragma once

#include "model/lr_table.hpp"
#include "model/sets.hpp"

namespace parsecheck {

// An entry of an LR table with more than one move.
struct LrConflict {
  StateId state = 0;
  Word prefix{};  // a shortest viable prefix that leads to the state
  Word lookahead{};
  LrActions actions{};
  // The items that cause the conflict, ascending: the finished items that reduce or accept, and the
  // items that shift the lookahead's first terminal. For k = 0, all items that shift are listed.
  std::vector<Item> items{};

  bool operator==(const LrConflict&) const = default;
};

// An entry of an LL table with more than one rule.
struct LlConflict {
  Symbol nonterminal = 0;
  WordSet context{};
  Word lookahead{};
  std::vector<RuleId> rules{};  // ascending

  bool operator==(const LlConflict&) const = default;
};

}  // namespace parsecheck
