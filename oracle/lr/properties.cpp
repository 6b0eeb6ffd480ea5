#include "oracle/lr/lr.hpp"

#include "formats/answers/grammar_text.hpp"
#include "oracle/sets/sets.hpp"
#include "reference/lr/lr.hpp"

namespace parsecheck {
namespace {

Difference compare_method(const GrammarCase& sample, LrMethod method, const GrammarEngine& engine,
                          Budget& budget) {
  const auto& [grammar, inputs, k] = sample;
  const LrTable expected = reference::lr_table(grammar, method, k, budget);
  const LrTable got = engine.lr_table(grammar, method, k, budget);
  if (auto tables = compare_lr_tables(grammar, expected, got)) return tables;
  if (auto summaries = compare_lr_summaries(expected.summary, got.summary)) return summaries;

  const LrSummary summary = engine.lr_summary(grammar, method, k, budget);
  if (auto summaries = compare_lr_summaries(expected.summary, summary)) return summaries;

  // Whatever precedence settled was a conflict without it.
  const bool is_member = !expected.summary.has_conflicts() && expected.summary.resolved == 0;
  return compare_verdicts(show_class(method, k), is_member,
                          engine.is_lr(grammar, method, k, budget));
}

}  // namespace

Outcome lr0_agrees(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget) {
  return between_engines(compare_method(sample, LrMethod::lr0, engine, budget));
}

Outcome slr_agrees(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget) {
  return between_engines(compare_method(sample, LrMethod::slr, engine, budget));
}

Outcome lalr_agrees(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget) {
  return between_engines(compare_method(sample, LrMethod::lalr, engine, budget));
}

Outcome canonical_lr_agrees(const GrammarCase& sample, const GrammarEngine& engine,
                            Budget& budget) {
  return between_engines(compare_method(sample, LrMethod::lr, engine, budget));
}

}  // namespace parsecheck
