#include "oracle/sets/sets.hpp"

#include "optimized/sets/sets.hpp"
#include "reference/sets/sets.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

constexpr std::uint32_t a = 0;
constexpr std::uint32_t b = 1;
constexpr std::uint32_t c = 200;  // beyond the first block of a BitSet

TEST(Inequalities, HaveTheWorkedLeastSolution) {
  InequalitySystem system{3,
                          {{0, Connective::unite, {a}, {2}},
                           {1, Connective::intersect, {a, b}, {2}},
                           {2, Connective::unite, {c}, {0}}}};
  const Solution least = {{a, c}, {a}, {a, c}};
  Budget budget(ample_steps);
  EXPECT_EQ(reference::solve_by_kleene(system, budget), least);
  EXPECT_EQ(reference::solve_by_round_robin(system, budget), least);
  EXPECT_EQ(optimized::solve_by_worklist(system, budget), least);
  EXPECT_FALSE(optimized::solve_by_components(system, budget));

  system.inequalities[1].operation = Connective::unite;
  EXPECT_EQ(optimized::solve_by_components(system, budget), (Solution{{a, c}, {a, b, c}, {a, c}}));
}

std::string judged(const std::string& grammar, const InequalitySolvers& liar) {
  Budget budget(ample_steps);
  const GrammarCase sample = case_of(grammar);
  EXPECT_EQ(describe(least_solutions_agree(sample, inequality_solvers(), budget)), "agree");
  return describe(least_solutions_agree(sample, liar, budget));
}

Solution ignoring_operands(const InequalitySystem& system, Budget& budget) {
  InequalitySystem changed = system;
  for (Inequality& inequality : changed.inequalities) inequality.operands.clear();
  return reference::solve_by_kleene(changed, budget);
}

TEST(InequalityProperties, ExposeEachSolver) {
  const std::string expected = "S = {a} in the system of the rules as unions | ";
  InequalitySolvers liar = inequality_solvers();
  liar.components = [](const InequalitySystem&, Budget&) { return std::optional<Solution>(); };
  EXPECT_TRUE(judged("S -> a", liar).ends_with("no such solution by components"));
  liar.worklist = ignoring_operands;
  EXPECT_EQ(judged("S -> A; A -> a", liar), expected + "S = {} by a worklist");
  liar.round_robin = ignoring_operands;
  EXPECT_EQ(judged("S -> A; A -> a", liar), expected + "S = {} by round robin");
}

TEST(InequalityProperties, ExposeAnIntersectionTakenForAUnion) {
  InequalitySolvers liar = inequality_solvers();
  liar.components = [](const InequalitySystem& system, Budget& budget) {
    InequalitySystem unions = system;
    for (Inequality& inequality : unions.inequalities) inequality.operation = Connective::unite;
    return optimized::solve_by_components(unions, budget);
  };
  EXPECT_EQ(
      judged("S -> A; A -> A; B -> a", liar),
      "S = {} in the system of the rules as unions and intersections | S = {a} by components");
}

}  // namespace
}  // namespace parsecheck::tests
