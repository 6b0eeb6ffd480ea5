#pragma once

#include "model/ambiguity.hpp"
#include "model/grammar.hpp"
#include "oracle/outcome.hpp"

namespace parsecheck {

struct AmbiguityEngine {
  AmbiguityReport (*ambiguities)(const Grammar&, const AmbiguityLimits&);
  // Throws OutOfBudget if the table is too large.
  ConflictReport (*conflicts)(const Grammar&, const AmbiguityLimits&);
};

const AmbiguityEngine& optimized_ambiguity_engine();

// What is wrong with a sentence and its trees, by the reference's checkers; empty if nothing is.
// They must survive in `table` if it is given, and take their moves in `state` if that is too.
std::string flaw_of(const Grammar& grammar, const ForkedSentence& sentence, const LrTable* table,
                    std::optional<StateId> state = {});

// The answers for users. An example with a flaw is a std::logic_error, and is never returned.
AmbiguityReport confirmed_ambiguities(const Grammar& grammar, const AmbiguityLimits& limits,
                                      bool by_reference);
ConflictReport confirmed_conflicts(const Grammar& grammar, const AmbiguityLimits& limits);

// Each witness is real, and no proof, bound or "shortest" is belied by the reference's search.
Outcome ambiguities_agree(const GrammarCase&, const AmbiguityEngine&, Budget&);

// The forks are those of the reference's table, and neither its canonical table nor its trees of
// the short sentences belie a kind or a rule that is never reduced.
Outcome conflict_kinds_agree(const GrammarCase&, const AmbiguityEngine&, Budget&);

}  // namespace parsecheck
