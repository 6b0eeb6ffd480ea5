#pragma once

#include <string>
#include <string_view>

#include "model/case.hpp"

namespace parsecheck {

// An <svg> element for each tree that a finding's "expected" or "got" mentions: S(a S()), or
// [0,"a",[1]] for one that does not fit the grammar. A tree that was cut short is left out.
std::string draw_trees_in(const GrammarCase& subject, std::string_view text);

}  // namespace parsecheck
