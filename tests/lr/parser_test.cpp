#include "reference/lr/lr.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

TEST(LrParser, UsesTwoTokensOfLookahead) {
  const Grammar grammar = grammar_of("S -> A a a | B a b; A -> c; B -> c");
  Budget budget(ample_steps);
  const LrTable table = reference::lr_table(grammar, LrMethod::lr, 2, budget);
  const auto tree = [&](const std::string& text) {
    return reference::lr_run(grammar, table, word_of(grammar, text), budget).tree;
  };
  EXPECT_EQ(tree("c a a"), (Tree{{0, 2}}));
  EXPECT_EQ(tree("c a b"), (Tree{{1, 3}}));
  EXPECT_EQ(tree("c a"), std::nullopt);
}

}  // namespace
}  // namespace parsecheck::tests
