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

std::optional<Match> by_wary_machine(const Problem& problem, Goal goal, Budget& budget) {
  using optimized::RegexMachine;
  return RegexMachine(problem.tree, problem, budget, RegexMachine::Style::wary).search(goal);
}

Goal own_goal(const DialectCase& subject) {
  return subject.pattern.dialect->is_posix() ? Goal::posix : Goal::first;
}

std::string show_truth(const Truth& truth) {
  Json json = match_to_json(truth.search);
  json["full"] = truth.full;
  return to_line(json);
}

}  // namespace

std::optional<Match> by_reference(const Problem& problem, Goal goal, Budget& budget) {
  return goal == Goal::posix ? reference::posix_match(problem, budget)
                             : reference::backtrack(problem, goal, budget);
}

std::optional<Match> by_machine(const Problem& problem, Goal goal, Budget& budget) {
  return optimized::RegexMachine(problem.tree, problem, budget).search(goal);
}

Outcome first_matches_agree(const DialectCase& subject, const Engine& engine, Budget& budget) {
  return agrees_on(own_goal(subject), subject, engine, budget);
}

Outcome longest_matches_agree(const DialectCase& subject, const Engine& engine, Budget& budget) {
  return agrees_on(Goal::longest, subject, engine, budget);
}

Outcome whole_matches_agree(const DialectCase& subject, const Engine& engine, Budget& budget) {
  return agrees_on(Goal::whole, subject, engine, budget);
}

Outcome quick_truths_hold(const DialectCase& subject, const Screen& screen, Budget& budget) {
  const std::vector<std::optional<Truth>> truths = screen(subject, own_goal(subject));
  for (std::size_t i = 0; i < truths.size(); ++i) {
    if (!truths[i]) continue;
    const auto [problem, doubt] = posed(subject.pattern, subject.inputs[i]);
    if (!doubt.empty()) return Mismatch{"no answer, because of " + std::string(doubt), "one", i};
    const Truth right{by_reference(problem, own_goal(subject), budget),
                      by_reference(problem, Goal::whole, budget).has_value()};
    if (right != *truths[i]) return Mismatch{show_truth(right), show_truth(*truths[i]), i};
  }
  return Agree{};
}

std::vector<Check> dialect_checks() {
  const Engine engine = by_machine;
  return {make_check("regular/dialect-groups", "a dialect's match and its groups",
                     first_matches_agree, engine),
          make_check("regular/dialect-longest", "a dialect's longest match", longest_matches_agree,
                     engine),
          make_check("regular/dialect-whole", "a dialect's whole-text matches", whole_matches_agree,
                     engine),
          make_check("regular/dialect-memo", "a dialect's match, with failures remembered",
                     first_matches_agree, Engine{by_wary_machine}),
          make_check("regular/dialect-screen", "the answers with which `validate` screens a tool",
                     quick_truths_hold, Screen{quick_truths})};
}

}  // namespace parsecheck::dialect
