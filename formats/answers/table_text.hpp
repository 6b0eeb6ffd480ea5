#pragma once

#include <string>
#include <vector>
#include "model/conflict.hpp"

#include "model/ll_table.hpp"
#include "model/lr_table.hpp"

// Parse tables and their conflicts, as text for people. A table that is too large to show is an
// InputError.
namespace parsecheck {

std::string show_table(const Grammar& grammar, const LlTable& table);
std::string show_table(const Grammar& grammar, const LrTable& table);

// For Graphviz: each state with its items and reductions, in red if it has a conflict.
std::string to_dot(const Grammar& grammar, const LrTable& table);

// "shift", "reduce E -> E + E", …
std::vector<std::string> show_moves(const Grammar& grammar, const LrActions& actions);

// "after E + E: on +, shift or reduce E -> E + E". For k = 0 no lookahead is named.
std::string show_conflict(const Grammar& grammar, const LrConflict& conflict, std::size_t k);
// "on a, expand A -> a or A -> ε"
std::string show_conflict(const Grammar& grammar, const LlConflict& conflict);

}  // namespace parsecheck
