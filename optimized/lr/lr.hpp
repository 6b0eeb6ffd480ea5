#pragma once

#include "model/budget.hpp"
#include "model/conflict.hpp"
#include "model/lr_table.hpp"
#include "model/parse_run.hpp"

namespace parsecheck::optimized {

LrTable lr_table(const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget);
// The table's summary, in a fraction of its time and memory.
LrSummary lr_summary(const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget);
// Ignores precedence declarations, and stops at the first conflict. An empty language has none.
bool is_lr(const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget);

// A conflict before precedence, such that no other has a shorter prefix. No table is built.
std::optional<LrConflict> lr_conflict(const Grammar& grammar, LrMethod method, std::size_t k,
                                      Budget& budget);

// The method's parser for any k, after precedence. Where it would reduce for ever, it rejects.
WordRunner lr_parser(const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget);

}  // namespace parsecheck::optimized
