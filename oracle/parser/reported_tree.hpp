#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/json/field.hpp"
#include "model/tree.hpp"

namespace parsecheck {

// What a tool offered as a parse tree of a word.
struct ReportedTree {
  std::optional<Tree> tree;  // if it is one
  std::string fault;         // if not: what was offered, and what is wrong with it
};

// The "trees" or "reductions" of one result, checked against the grammar and the word.
std::vector<ReportedTree> reported_trees(const Grammar& grammar, const Word& word,
                                         const JsonField& result);

}  // namespace parsecheck
