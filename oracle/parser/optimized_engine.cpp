#include "optimized/ll/ll.hpp"
#include "optimized/lr/lr.hpp"
#include "optimized/parse/parse.hpp"
#include "optimized/sets/sets.hpp"
#include "optimized/sets/symbols.hpp"
#include "oracle/parser/engine.hpp"

namespace parsecheck {

const GrammarEngine& optimized_grammar_engine() {
  static constexpr GrammarEngine engine{
      .symbol_facts = optimized::symbol_facts,
      .left_recursion = optimized::left_recursion,
      .first_sets = optimized::first_sets,
      .follow_sets = optimized::follow_sets,
      .ll_table = optimized::ll_table,
      .is_ll = optimized::is_ll,
      .lr_table = optimized::lr_table,
      .lr_summary = optimized::lr_summary,
      .is_lr = optimized::is_lr,
      .parser = optimized::parser,
      .chart_parser = optimized::chart_parser,
      .table_parser = optimized::table_parser,
  };
  return engine;
}

const ConflictEngine& optimized_conflict_engine() {
  static constexpr ConflictEngine engine{.ll_conflict = optimized::ll_conflict,
                                         .lr_conflict = optimized::lr_conflict};
  return engine;
}

}  // namespace parsecheck
