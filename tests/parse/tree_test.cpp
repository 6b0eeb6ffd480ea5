#include "reference/parse/parse.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

TEST(Trees, YieldOnlyWholeDerivationsFromTheStart) {
  const Grammar grammar = grammar_of("S -> a A S b | ε; A -> c");
  EXPECT_EQ(reference::yield(grammar, {{0, 2, 1}}), word_of(grammar, "a c b"));
  for (const Tree& tree : std::vector<Tree>{{}, {{2}}, {{0, 2}}, {{0, 1, 2}}, {{1, 1}}, {{3}}}) {
    EXPECT_EQ(reference::yield(grammar, tree), std::nullopt);
  }
}

TEST(Trees, ComeFromReductionsThatFormOneTree) {
  const Grammar grammar = grammar_of("S -> a A S b | ε; A -> c");
  EXPECT_EQ(reference::tree_of_reductions(grammar, {2, 1, 0}), (Tree{{0, 2, 1}}));
  for (const auto& rules : std::vector<std::vector<RuleId>>{{}, {2}, {1, 2, 0}, {1, 1}, {3}}) {
    EXPECT_EQ(reference::tree_of_reductions(grammar, rules), std::nullopt);
  }
}

TEST(Trees, RepeatOnlyWithTheSameSpan) {
  const Grammar grammar = grammar_of("S -> S S | a | ε");
  EXPECT_FALSE(reference::repeats_on_a_path(grammar, {{0, 1, 1}}));
  EXPECT_TRUE(reference::repeats_on_a_path(grammar, {{0, 1, 2}}));
  EXPECT_TRUE(reference::repeats_on_a_path(grammar, {{0, 1, 0, 2, 1}}));
}

}  // namespace
}  // namespace parsecheck::tests
