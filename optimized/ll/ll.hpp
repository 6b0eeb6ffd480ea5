#pragma once

#include "model/budget.hpp"
#include "model/conflict.hpp"
#include "model/ll_table.hpp"
#include "model/parse_run.hpp"

namespace parsecheck::optimized {

LlTable ll_table(const Grammar& grammar, LlMethod method, std::size_t k, Budget& budget);
// Stops at the first conflict. An empty language has none.
bool is_ll(const Grammar& grammar, LlMethod method, std::size_t k, Budget& budget);

// Stops at the first row that has a conflict.
std::optional<LlConflict> ll_conflict(const Grammar& grammar, LlMethod method, std::size_t k,
                                      Budget& budget);

WordRunner ll_parser(const Grammar& grammar, LlMethod method, std::size_t k, Budget& budget);

// The procedures of a strong LL(k) grammar. Return addresses are on the heap, so any depth will do.
WordRunner recursive_descent(const Grammar& grammar, std::size_t k, Budget& budget);

}  // namespace parsecheck::optimized
