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

// Checks an example with the reference, and returns what is wrong with it, or an empty string. If
// `table` is given, it must allow the trees. If `state` is given too, the example's moves must be
// taken in that state.
std::string flaw_of(const Grammar& grammar, const ForkedSentence& sentence, const LrTable* table,
                    std::optional<StateId> state = {});

// The answers that users see. Every example is checked first, and a wrong one throws
// std::logic_error.
AmbiguityReport confirmed_ambiguities(const Grammar& grammar, const AmbiguityLimits& limits,
                                      bool by_reference);
ConflictReport confirmed_conflicts(const Grammar& grammar, const AmbiguityLimits& limits);

// Every ambiguous sentence that the engine reports has two trees. The reference's search refutes
// none of its proofs, none of the lengths that it calls checked, and no sentence that it calls
// shortest.
Outcome ambiguities_agree(const GrammarCase&, const AmbiguityEngine&, Budget&);

// The engine reports exactly the conflicts of the reference's table. The kind that it gives each,
// and the rules that it calls never reduced, fit the canonical LR(1) table and the trees of short
// sentences.
Outcome conflict_kinds_agree(const GrammarCase&, const AmbiguityEngine&, Budget&);

// The two properties above look only at sentences that are short enough to list them all. These two
// test the same claims against the trees of the case's inputs, which may have any length.
Outcome no_input_refutes_a_proof(const GrammarCase&, const AmbiguityEngine&, Budget&);
Outcome no_input_refutes_a_kind(const GrammarCase&, const AmbiguityEngine&, Budget&);

}  // namespace parsecheck
