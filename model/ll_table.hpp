#pragma once

#include <map>
#include <vector>

#include "model/sets.hpp"

namespace parsecheck {

// `strong` has one row for each nonterminal, with Follow_k as its context. `full` has one for each
// pair (A, First_k(β)) with S ⇒*lm wAβ.
enum class LlMethod : std::uint8_t { strong, full };

struct LlRow {
  Symbol nonterminal = 0;
  WordSet context{};
  // The rules to expand on each lookahead, ascending. More than one is a conflict.
  std::map<Word, std::vector<RuleId>> predictions{};
  // For each rule, the rows of the nonterminals on its right side, from left to right.
  std::map<RuleId, std::vector<std::size_t>> children{};
};

// The table of the reduced grammar, with the symbol and rule numbers of the grammar as written. Row
// 0 is the start symbol's. An empty language has no rows.
struct LlTable {
  std::size_t k = 1;
  std::vector<LlRow> rows{};
};

}  // namespace parsecheck
