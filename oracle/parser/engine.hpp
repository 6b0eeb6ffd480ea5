#pragma once

#include <string_view>

#include "model/budget.hpp"
#include "model/ll_table.hpp"
#include "model/lr_table.hpp"
#include "model/sets.hpp"
#include "model/tree.hpp"

namespace parsecheck {

// The questions about grammars that both engines answer. The size_t arguments are k.
struct GrammarEngine {
  SymbolFacts (*symbol_facts)(const Grammar&);
  LeftRecursion (*left_recursion)(const Grammar&, Budget&);
  // First_k describes the grammar as written, Follow_k the reduced grammar.
  WordSets (*first_sets)(const Grammar&, std::size_t, Budget&);
  WordSets (*follow_sets)(const Grammar&, std::size_t, Budget&);

  LlTable (*ll_table)(const Grammar&, LlMethod, std::size_t, Budget&);
  bool (*is_ll)(const Grammar&, LlMethod, std::size_t, Budget&);

  LrTable (*lr_table)(const Grammar&, LrMethod, std::size_t, Budget&);
  LrSummary (*lr_summary)(const Grammar&, LrMethod, std::size_t, Budget&);
  // Ignores precedence declarations.
  bool (*is_lr)(const Grammar&, LrMethod, std::size_t, Budget&);

  // The engine's best parser for any grammar. Precedence is honoured through the LALR(1) table.
  WordParser (*parser)(const Grammar&, Budget&);
  // A general parser that builds no LR table, and so ignores precedence.
  WordParser (*chart_parser)(const Grammar&, Budget&);
  // Follows every run of the method's table with one token of lookahead, after precedence.
  WordParser (*table_parser)(const Grammar&, LrMethod, Budget&);
};

const GrammarEngine& reference_grammar_engine();
const GrammarEngine& optimized_grammar_engine();

}  // namespace parsecheck
