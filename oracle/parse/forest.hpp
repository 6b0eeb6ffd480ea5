#pragma once

#include "model/grammar.hpp"
#include "oracle/outcome.hpp"
#include "oracle/parse/methods.hpp"

namespace parsecheck {

struct ForestEngine {
  decltype(&parse_by_method) parse = parse_by_method;
};

// In the shared forest of each general parser, every alternative spells its node's span. Where the
// reference can list all the trees, the forest unfolds into just those.
Outcome forests_agree(const GrammarCase& sample, const ForestEngine& engine, Budget& budget);

}  // namespace parsecheck
