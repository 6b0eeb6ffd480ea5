#pragma once

#include "model/budget.hpp"
#include "model/conflict.hpp"
#include "model/ll_table.hpp"
#include "model/parse_run.hpp"

namespace parsecheck::reference {

LlTable ll_table(const Grammar& grammar, LlMethod method, std::size_t k, Budget& budget);

// Some row predicts two rules on one lookahead.
bool has_conflicts(const LlTable& table);

bool is_ll(const Grammar& grammar, LlMethod method, std::size_t k, Budget& budget);

std::optional<LlConflict> first_conflict(const LlTable& table);
std::optional<LlConflict> ll_conflict(const Grammar& grammar, LlMethod method, std::size_t k,
                                      Budget& budget);

// Recursive descent that nests deeper than this throws OutOfBudget.
inline constexpr std::size_t max_descent_depth = 2'500;

WordRunner ll_parser(const Grammar& grammar, LlMethod method, std::size_t k, Budget& budget);

// One procedure for each nonterminal of a strong LL(k) grammar.
WordRunner recursive_descent(const Grammar& grammar, std::size_t k, Budget& budget);

}  // namespace parsecheck::reference
