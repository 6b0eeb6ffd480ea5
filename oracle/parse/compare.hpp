#pragma once

#include <string>
#include <vector>

#include "model/tree.hpp"
#include "oracle/difference.hpp"

namespace parsecheck {

// "an error at 3, expecting a b". The proved program confirms a finding by this wording.
std::string show_parse_error(const Grammar& grammar, std::size_t at, const Word& expected);

Difference compare_membership(bool expected, bool got);

// Compares the verdict, the number of trees, the trees and the error. `got` was asked for
// `max_trees` trees, and `expected` for more. The trees of `got` must be valid and distinct, and
// none may be missing below that limit. If `expected` lists all trees, they must be among those.
Difference compare_parses(const Grammar& grammar, const Word& word, const ParseResult& expected,
                          bool lists_all, const ParseResult& got, std::size_t max_trees);

}  // namespace parsecheck
