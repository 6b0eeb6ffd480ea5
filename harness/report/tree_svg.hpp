#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/grammar.hpp"

namespace parsecheck {

// A picture of each tree that a finding's "expected" or "got" mentions: S(a S()), or [0,"a",[1]]
// for one that does not fit the grammar. A tree that was cut short is left out.
std::vector<std::string> draw_trees_in(std::string_view text, const Grammar& grammar);

}  // namespace parsecheck
