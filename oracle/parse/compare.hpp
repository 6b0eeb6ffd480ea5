#pragma once

#include <vector>

#include "model/tree.hpp"
#include "oracle/difference.hpp"

namespace parsecheck {

Difference compare_membership(bool expected, bool got);

// Compares the verdict, the number of trees, the trees and the error. `got` was asked for
// `max_trees` trees, and `expected` for more. The trees of `got` must be valid and distinct, and
// none may be missing below that limit. If `expected` lists all trees, they must be among those.
Difference compare_parses(const Grammar& grammar, const Word& word, const ParseResult& expected,
                          bool lists_all, const ParseResult& got, std::size_t max_trees);

}  // namespace parsecheck
