#pragma once

#include <optional>

#include "model/budget.hpp"
#include "model/grammar.hpp"
#include "model/pda.hpp"
#include "oracle/outcome.hpp"

namespace parsecheck {

struct PdaEngine {
  Pda (*shift_reduce_pda)(const Grammar&, Budget&);
  Pda (*item_pda)(const Grammar&, Budget&);
  std::optional<PdaRun> (*accepting_run)(const Pda&, const Word&, Budget&);
  std::optional<PdaConflict> (*find_conflict)(const Pda&, Budget&);
};

const PdaEngine& optimized_pda_engine();

// Each run that the engine gives is one, and is as short as any that a breadth-first search finds.
// Where that search is undecided, the claim covers the runs up to the depth that it completed.
Outcome pda_runs_agree(const GrammarCase& sample, const PdaEngine& engine, Budget& budget);

// Each conflict is one, and a PDA without any is deterministic by all pairs.
Outcome pda_conflicts_agree(const GrammarCase& sample, const PdaEngine& engine, Budget& budget);

// Both PDAs of the grammar accept just the inputs that are sentences, by a run that is a tree of
// the input and keeps to the stack bound.
Outcome pda_words_agree(const GrammarCase& sample, const PdaEngine& engine, Budget& budget);

// Their short accepting runs are the short derivations, one to one.
Outcome pda_trees_agree(const GrammarCase& sample, const PdaEngine& engine, Budget& budget);

}  // namespace parsecheck
