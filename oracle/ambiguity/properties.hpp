#pragma once

#include "model/grammar.hpp"
#include "oracle/ambiguity/engine.hpp"
#include "oracle/outcome.hpp"

namespace parsecheck {

// Each witness is real, and no proof, bound or "shortest" is belied by the reference's search.
Outcome ambiguities_agree(const GrammarCase& sample, const AmbiguityEngine& engine, Budget& budget);

// The forks are those of the reference's table, and neither its canonical table nor its trees of
// the short sentences belie a kind or a rule that is never reduced.
Outcome conflict_kinds_agree(const GrammarCase& sample, const AmbiguityEngine& engine,
                             Budget& budget);

}  // namespace parsecheck
