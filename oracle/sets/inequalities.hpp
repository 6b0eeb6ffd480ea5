#pragma once

#include <optional>

#include "model/budget.hpp"
#include "model/grammar.hpp"
#include "model/inequalities.hpp"
#include "oracle/outcome.hpp"

namespace parsecheck {

// The solvers that are compared with Kleene iteration.
struct InequalitySolvers {
  Solution (*round_robin)(const InequalitySystem&, Budget&);
  Solution (*worklist)(const InequalitySystem&, Budget&);
  std::optional<Solution> (*components)(const InequalitySystem&, Budget&);
};

const InequalitySolvers& inequality_solvers();

// On systems that are read off the grammar, so that they shrink with it. One is that of First_1,
// whose solution must be the First sets too.
Outcome least_solutions_agree(const GrammarCase& sample, const InequalitySolvers& solvers,
                              Budget& budget);

}  // namespace parsecheck
