#include "oracle/parser/engine.hpp"
#include "reference/ll/ll.hpp"
#include "reference/lr/lr.hpp"
#include "reference/parse/parse.hpp"
#include "reference/sets/sets.hpp"

namespace parsecheck {

const GrammarEngine& reference_grammar_engine() {
  static constexpr GrammarEngine engine{
      .symbol_facts = reference::symbol_facts,
      .left_recursion = reference::left_recursion,
      .first_sets = reference::first_sets,
      .follow_sets = reference::follow_sets,
      .ll_table = reference::ll_table,
      .is_ll = reference::is_ll,
      .lr_table = reference::lr_table,
      .lr_summary = reference::lr_summary,
      .is_lr = reference::is_lr,
      .parser = reference::parser,
      .chart_parser = reference::chart_parser,
      .table_parser = reference::table_parser,
  };
  return engine;
}

const ConflictEngine& reference_conflict_engine() {
  static constexpr ConflictEngine engine{.ll_conflict = reference::ll_conflict,
                                         .lr_conflict = reference::lr_conflict};
  return engine;
}

}  // namespace parsecheck
