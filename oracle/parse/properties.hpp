#pragma once

#include <optional>

#include "model/budget.hpp"
#include "model/derivation.hpp"
#include "model/grammar.hpp"
#include "model/pda.hpp"
#include "model/sets.hpp"
#include "model/tree.hpp"
#include "oracle/outcome.hpp"
#include "oracle/parse/methods.hpp"
#include "oracle/parser/engine.hpp"

namespace parsecheck {

// Each compares one kind of the engine's parsers with the reference's, on every input.
Outcome chart_parsers_agree(const GrammarCase&, const GrammarEngine&, Budget&);
Outcome tree_counts_agree(const GrammarCase&, const GrammarEngine&, Budget&);  // lists no tree
Outcome table_parsers_agree(const GrammarCase&, const GrammarEngine&, Budget&);
Outcome yacc_parsers_agree(const GrammarCase&, const GrammarEngine&, Budget&);
Outcome default_parsers_agree(const GrammarCase&, const GrammarEngine&, Budget&);

// A deterministic parser refuses exactly the grammars outside its class. On other grammars it gives
// the same verdict and tree as a general parser, and for k ≤ 1 the same error position. It also
// takes the same steps as its counterpart in the reference.
Outcome strong_ll_parser_agrees(const GrammarCase&, const ParserEngine&, Budget&);
Outcome full_ll_parser_agrees(const GrammarCase&, const ParserEngine&, Budget&);
Outcome recursive_descent_agrees(const GrammarCase&, const ParserEngine&, Budget&);
Outcome lr0_parser_agrees(const GrammarCase&, const ParserEngine&, Budget&);
Outcome slr_parser_agrees(const GrammarCase&, const ParserEngine&, Budget&);
Outcome lalr_parser_agrees(const GrammarCase&, const ParserEngine&, Budget&);
Outcome canonical_lr_parser_agrees(const GrammarCase&, const ParserEngine&, Budget&);

// CYK gives the same verdict, tree count and trees as the reference's chart parser.
Outcome cyk_agrees(const GrammarCase&, const ParserEngine&, Budget&);

struct ForestEngine {
  decltype(&parse_by_method) parse = parse_by_method;
};

// In the shared forest of each general parser, every alternative of a node derives that node's part
// of the word. If the reference can list all trees, the forest holds exactly those.
Outcome forests_agree(const GrammarCase&, const ForestEngine&, Budget&);

// The size_t arguments bound the length of a word, and the steps of a derivation.
struct DerivationEngine {
  WordSet (*words_up_to)(const Grammar&, std::size_t, Budget&);
  WordParser (*parser)(const Grammar&, Budget&);
  Derivations (*derivations)(const Grammar&, Side, std::size_t, Budget&);
  Derivation (*derivation_of)(const Grammar&, const Tree&, Side);
};

const DerivationEngine& optimized_derivation_engine();

// The engine lists the same short sentences as the reference, and its parser accepts exactly those.
Outcome languages_agree(const GrammarCase&, const DerivationEngine&, Budget&);

// The engine lists the same short leftmost and rightmost derivations as the reference, and each
// corresponds to exactly one tree.
Outcome derivations_agree(const GrammarCase&, const DerivationEngine&, Budget&);

struct PdaEngine {
  Pda (*shift_reduce_pda)(const Grammar&, Budget&);
  Pda (*item_pda)(const Grammar&, Budget&);
  std::optional<PdaRun> (*accepting_run)(const Pda&, const Word&, Budget&);
  std::optional<PdaConflict> (*find_conflict)(const Pda&, Budget&);
};

const PdaEngine& optimized_pda_engine();

// Every run that the engine returns is a valid accepting run, and breadth-first search finds no
// shorter one. If that search gives up, only the depth that it completed counts.
Outcome pda_runs_agree(const GrammarCase&, const PdaEngine&, Budget&);

// Every conflict that the engine reports is real. If it reports none, no two transitions compete.
Outcome pda_conflicts_agree(const GrammarCase&, const PdaEngine&, Budget&);

// Both PDAs of the grammar accept exactly the inputs that are sentences. The run gives a tree of
// the input, and its stack stays within the bound.
Outcome pda_words_agree(const GrammarCase&, const PdaEngine&, Budget&);

// The short accepting runs of both PDAs correspond one to one to the short derivations.
Outcome pda_trees_agree(const GrammarCase&, const PdaEngine&, Budget&);

}  // namespace parsecheck
