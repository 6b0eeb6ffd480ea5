#include "oracle/parser/engine.hpp"

#include "optimized/ll/ll.hpp"
#include "optimized/lr/lr.hpp"
#include "optimized/parse/parse.hpp"
#include "optimized/sets/sets.hpp"
#include "optimized/sets/symbols.hpp"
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
      .yacc_parser = reference::yacc_parser,
  };
  return engine;
}

const ConflictEngine& reference_conflict_engine() {
  static constexpr ConflictEngine engine{.ll_conflict = reference::ll_conflict,
                                         .lr_conflict = reference::lr_conflict};
  return engine;
}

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
      .yacc_parser = optimized::yacc_parser,
  };
  return engine;
}

const ConflictEngine& optimized_conflict_engine() {
  static constexpr ConflictEngine engine{.ll_conflict = optimized::ll_conflict,
                                         .lr_conflict = optimized::lr_conflict};
  return engine;
}

const ParserEngine& reference_parser_engine() {
  static constexpr ParserEngine engine{reference::ll_parser, reference::recursive_descent,
                                       reference::lr_parser, reference::cyk_parser};
  return engine;
}

const ParserEngine& optimized_parser_engine() {
  static constexpr ParserEngine engine{optimized::ll_parser, optimized::recursive_descent,
                                       optimized::lr_parser, optimized::cyk_parser};
  return engine;
}

}  // namespace parsecheck
