#pragma once

#include <optional>

#include "model/budget.hpp"
#include "model/derivation.hpp"
#include "model/grammar.hpp"
#include "model/pda.hpp"
#include "model/sets.hpp"
#include "model/tree.hpp"
#include "oracle/outcome.hpp"
#include "oracle/parser/engine.hpp"
#include "oracle/parse/methods.hpp"

namespace parsecheck {

// Each compares one kind of the engine's parsers with the reference's, on every input.
Outcome chart_parsers_agree(const GrammarCase&, const GrammarEngine&, Budget&);
Outcome table_parsers_agree(const GrammarCase&, const GrammarEngine&, Budget&);
Outcome default_parsers_agree(const GrammarCase&, const GrammarEngine&, Budget&);

// A deterministic parser refuses just the grammars outside its class. On the others it has the
// verdict and the tree of a general parser, and with at most one token of lookahead its error
// position. It also takes the steps of its reference version.
Outcome strong_ll_parser_agrees(const GrammarCase&, const ParserEngine&, Budget&);
Outcome full_ll_parser_agrees(const GrammarCase&, const ParserEngine&, Budget&);
Outcome recursive_descent_agrees(const GrammarCase&, const ParserEngine&, Budget&);
Outcome lr0_parser_agrees(const GrammarCase&, const ParserEngine&, Budget&);
Outcome slr_parser_agrees(const GrammarCase&, const ParserEngine&, Budget&);
Outcome lalr_parser_agrees(const GrammarCase&, const ParserEngine&, Budget&);
Outcome canonical_lr_parser_agrees(const GrammarCase&, const ParserEngine&, Budget&);

// The verdict, the count and the trees.
Outcome cyk_agrees(const GrammarCase&, const ParserEngine&, Budget&);

struct ForestEngine {
  decltype(&parse_by_method) parse = parse_by_method;
};

// In the shared forest of each general parser, every alternative spells its node's span. Where the
// reference can list all the trees, the forest unfolds into just those.
Outcome forests_agree(const GrammarCase&, const ForestEngine&, Budget&);

// The size_t arguments bound the length of a word, and the steps of a derivation.
struct DerivationEngine {
  WordSet (*words_up_to)(const Grammar&, std::size_t, Budget&);
  WordParser (*parser)(const Grammar&, Budget&);
  Derivations (*derivations)(const Grammar&, Side, std::size_t, Budget&);
  Derivation (*derivation_of)(const Grammar&, const Tree&, Side);
};

const DerivationEngine& optimized_derivation_engine();

// The short sentences are the reference's, and are the short words that the parser accepts.
Outcome languages_agree(const GrammarCase&, const DerivationEngine&, Budget&);

// The short derivations of each side are the reference's, and match the trees one to one.
Outcome derivations_agree(const GrammarCase&, const DerivationEngine&, Budget&);

struct PdaEngine {
  Pda (*shift_reduce_pda)(const Grammar&, Budget&);
  Pda (*item_pda)(const Grammar&, Budget&);
  std::optional<PdaRun> (*accepting_run)(const Pda&, const Word&, Budget&);
  std::optional<PdaConflict> (*find_conflict)(const Pda&, Budget&);
};

const PdaEngine& optimized_pda_engine();

// Each run that the engine gives is one, and is as short as any that a breadth-first search finds.
// Where that search is undecided, the claim covers the runs up to the depth that it completed.
Outcome pda_runs_agree(const GrammarCase&, const PdaEngine&, Budget&);

// Each conflict is one, and a PDA without any is deterministic by all pairs.
Outcome pda_conflicts_agree(const GrammarCase&, const PdaEngine&, Budget&);

// Both PDAs of the grammar accept just the inputs that are sentences, by a run that is a tree of
// the input and keeps to the stack bound.
Outcome pda_words_agree(const GrammarCase&, const PdaEngine&, Budget&);

// Their short accepting runs are the short derivations, one to one.
Outcome pda_trees_agree(const GrammarCase&, const PdaEngine&, Budget&);

}  // namespace parsecheck
