#include "formats/answers/grammar_text.hpp"

#include <gtest/gtest.h>

#include "formats/json/grammar.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

TEST(GrammarText, ShowsValuesOnOneLine) {
  const Grammar grammar = grammar_of("S -> a S '|' | ε");
  EXPECT_EQ(show_words(grammar, {{}, {0, 1}}), "{ε, a '|'}");
  EXPECT_EQ(show_rule(grammar, 1), "S -> ε");
  EXPECT_EQ(show_item(grammar, {0, 1}), "S -> a · S '|'");
  EXPECT_EQ(show_item(grammar, {2, 1}), "S' -> S ·");
  EXPECT_EQ(show_class(LrMethod::lr0, 1), "LR(0)");
  EXPECT_EQ(show_class(LrMethod::lalr, 2), "LALR(2)");
}

TEST(GrammarText, ShowsTrees) {
  const Grammar grammar = grammar_of("S -> ( S '\"' S | ε");
  EXPECT_EQ(show_tree(grammar, {{0, 1, 1}}), "S('(' S() '\"' S())");
  EXPECT_EQ(tree_to_json_text(grammar, {{0, 1, 1}}), R"([0,"(",[1],"\"",[1]])");
}

TEST(GrammarText, ShowsATreeAMillionDeep) {
  const std::size_t depth = 1'000'000;
  const Grammar grammar = grammar_of("S -> a S | ε");
  Tree tree{std::vector<RuleId>(depth, 0)};
  tree.rules.push_back(1);
  EXPECT_TRUE(show_tree(grammar, tree).ends_with("S(a S()" + std::string(depth, ')')));
  EXPECT_TRUE(tree_to_json_text(grammar, tree).ends_with("[0,\"a\",[1]" + std::string(depth, ']')));
}

}  // namespace
}  // namespace parsecheck::tests
