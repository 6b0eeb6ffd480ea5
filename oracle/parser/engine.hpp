#pragma once

#include <string_view>

#include "model/budget.hpp"
#include "model/conflict.hpp"
#include "model/ll_table.hpp"
#include "model/lr_table.hpp"
#include "model/parse_run.hpp"
#include "model/sets.hpp"
#include "model/tree.hpp"

namespace parsecheck {

// What a parser does at a conflict that precedence has left.
enum class Conflicts : std::uint8_t { both_ways, as_yacc };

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
  // Runs the LALR(1) table, and settles the conflicts that precedence has left as yacc does.
  WordParser (*yacc_parser)(const Grammar&, Budget&);
};

const GrammarEngine& reference_grammar_engine();
const GrammarEngine& optimized_grammar_engine();

// The reference engine, extended to large cases. If a word is too long for its general parser, its
// LR parser decides. If that cannot either, the optimized engine parses the word and the reference
// checks the trees. A rejection always comes from the reference itself.
const GrammarEngine& confirming_engine();

// Finds a conflict that keeps a grammar out of a class, if there is one. Precedence is ignored.
struct ConflictEngine {
  std::optional<LlConflict> (*ll_conflict)(const Grammar&, LlMethod, std::size_t, Budget&);
  // No other conflict has a shorter prefix.
  std::optional<LrConflict> (*lr_conflict)(const Grammar&, LrMethod, std::size_t, Budget&);
};

const ConflictEngine& reference_conflict_engine();
const ConflictEngine& optimized_conflict_engine();

// The textbook parsers that both engines have. The size_t arguments are k ≥ 1.
struct ParserEngine {
  WordRunner (*ll)(const Grammar&, LlMethod, std::size_t, Budget&);
  // For strong LL(k) grammars.
  WordRunner (*recursive_descent)(const Grammar&, std::size_t, Budget&);
  // With the method's table after precedence.
  WordRunner (*lr)(const Grammar&, LrMethod, std::size_t, Budget&);
  // Ignores precedence. A rejection has no error position.
  WordParser (*cyk)(const Grammar&, Budget&);
};

const ParserEngine& reference_parser_engine();
const ParserEngine& optimized_parser_engine();

}  // namespace parsecheck
