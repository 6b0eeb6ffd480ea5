#include "oracle/ll/ll.hpp"

#include <fmt/core.h>

#include "oracle/sets/sets.hpp"
#include "reference/ll/ll.hpp"

namespace parsecheck {
namespace {

Difference compare_method(const GrammarCase& sample, LlMethod method, const GrammarEngine& engine,
                          Budget& budget) {
  const auto& [grammar, inputs, k] = sample;
  const LlTable expected = reference::ll_table(grammar, method, k, budget);
  const LlTable got = engine.ll_table(grammar, method, k, budget);
  if (auto tables = compare_ll_tables(grammar, expected, got)) return tables;

  const std::string name = fmt::format("{}LL({})", method == LlMethod::strong ? "strong " : "", k);
  return compare_verdicts(name, !reference::has_conflicts(expected),
                          engine.is_ll(grammar, method, k, budget));
}

}  // namespace

Outcome strong_ll_agrees(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget) {
  return between_engines(compare_method(sample, LlMethod::strong, engine, budget));
}

Outcome full_ll_agrees(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget) {
  return between_engines(compare_method(sample, LlMethod::full, engine, budget));
}

}  // namespace parsecheck
