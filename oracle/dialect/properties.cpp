#include <nlohmann/json.hpp>

#include "optimized/dialect/machine.hpp"
#include "oracle/dialect/dialect.hpp"
#include "reference/dialect/dialect.hpp"

namespace parsecheck::dialect {
namespace {

// An input on which the reference would backtrack for long is left out.
Outcome agrees_on(Goal goal, const DialectCase& subject, Engine engine, Budget& budget) {
  bool judged = subject.inputs.empty();
  for (std::size_t i = 0; i < subject.inputs.size(); ++i) {
    const Problem problem = posed(subject.pattern, subject.inputs[i]).problem;
    const auto right =
        within(100'000, [&](Budget& steps) { return by_reference(problem, goal, steps); });
    if (!right) continue;
    judged = true;
    if (const auto got = engine(problem, goal, budget); got != *right) {
      return Mismatch{to_line(match_to_json(*right)), to_line(match_to_json(got)), i};
    }
  }
  return judged ? Outcome(Agree{}) : Skip{"out of budget"};
}

}  // namespace

std::optional<Match> by_reference(const Problem& problem, Goal goal, Budget& budget) {
  return goal == Goal::posix ? reference::posix_match(problem, budget)
                             : reference::backtrack(problem, goal, budget);
}

std::optional<Match> by_machine(const Problem& problem, Goal goal, Budget& budget) {
  return optimized::dialect_match(problem, goal, budget);
}

Outcome first_matches_agree(const DialectCase& subject, const Engine& engine, Budget& budget) {
  const Goal goal = subject.pattern.dialect->is_posix() ? Goal::posix : Goal::first;
  return agrees_on(goal, subject, engine, budget);
}

Outcome longest_matches_agree(const DialectCase& subject, const Engine& engine, Budget& budget) {
  return agrees_on(Goal::longest, subject, engine, budget);
}

Outcome whole_matches_agree(const DialectCase& subject, const Engine& engine, Budget& budget) {
  return agrees_on(Goal::whole, subject, engine, budget);
}

std::vector<Check> dialect_checks() {
  const Engine engine = by_machine;
  return {make_check("regular/dialect-groups", "a dialect's match and its groups",
                     first_matches_agree, engine),
          make_check("regular/dialect-longest", "a dialect's longest match", longest_matches_agree,
                     engine),
          make_check("regular/dialect-whole", "a dialect's whole-text matches", whole_matches_agree,
                     engine)};
}

}  // namespace parsecheck::dialect
