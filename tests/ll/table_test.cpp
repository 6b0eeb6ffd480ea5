#include "oracle/ll/ll.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

RUN_ON_BOTH_ENGINES(Ll);

constexpr const char* not_strong = "S -> a A a a | b A b a; A -> b | ε";

TEST_P(Ll, StrongAndFullDifferFromTwoTokens) {
  const Grammar grammar = grammar_of(not_strong);
  EXPECT_FALSE(engine.is_ll(grammar, LlMethod::full, 1, budget));
  EXPECT_TRUE(engine.is_ll(grammar, LlMethod::full, 2, budget));
  EXPECT_FALSE(engine.is_ll(grammar, LlMethod::strong, 2, budget));
  EXPECT_EQ(engine.ll_table(grammar, LlMethod::full, 2, budget).rows.size(), 3);
  EXPECT_EQ(engine.ll_table(grammar, LlMethod::strong, 2, budget).rows.size(), 2);
}

TEST_P(Ll, AnLr0GrammarThatNoLookaheadHelps) {
  const Grammar grammar = grammar_of("S -> A | B; A -> a A b | 0; B -> a B b b | 1");
  for (std::size_t k = 1; k <= 5; ++k)
    EXPECT_FALSE(engine.is_ll(grammar, LlMethod::full, k, budget));
}

TEST_P(Ll, ANullableAlternativeIsPredictedOnFollow) {
  const Grammar grammar = grammar_of("S -> A a; A -> a | ε");
  const LlTable table = engine.ll_table(grammar, LlMethod::strong, 1, budget);
  const LlRow& row = table.rows.at(table.rows.at(0).children.at(0).at(0));
  EXPECT_EQ(row.predictions.at(word_of(grammar, "a")), (std::vector<RuleId>{1, 2}));
}

TEST_P(Ll, UselessRulesMakeNoConflict) {
  EXPECT_TRUE(engine.is_ll(grammar_of("S -> a B | a; B -> B"), LlMethod::strong, 1, budget));
  EXPECT_TRUE(engine.ll_table(grammar_of("S -> a S"), LlMethod::full, 1, budget).rows.empty());
}

TEST(LlProperties, ExposeAnOverwrittenEntry) {
  GrammarEngine liar = honest();
  liar.ll_table = [](const Grammar& grammar, LlMethod method, std::size_t k, Budget& budget) {
    LlTable table = honest().ll_table(grammar, method, k, budget);
    for (auto& [lookahead, rules] : table.rows.back().predictions) rules = {rules.back()};
    return table;
  };
  EXPECT_EQ(exposed(strong_ll_agrees, case_of("S -> A a; A -> a | ε"), liar),
            "in the row after [S -> · A a], on a: A -> a (rule 1) or A -> ε (rule 2) | "
            "in the row after [S -> · A a], on a: A -> ε (rule 2)");
}

TEST(LlProperties, ExposeTheStrongMethodInPlaceOfTheFull) {
  GrammarEngine wrong_table = honest();
  wrong_table.ll_table = [](const Grammar& grammar, LlMethod, std::size_t k, Budget& budget) {
    return honest().ll_table(grammar, LlMethod::strong, k, budget);
  };
  EXPECT_EQ(exposed(full_ll_agrees, case_of(not_strong, {}, 2), wrong_table),
            "the row after [S -> b · A b a] is not the row after [S -> a · A a a] | "
            "the row after [S -> b · A b a] is the row after [S -> a · A a a]");

  GrammarEngine wrong_verdict = honest();
  wrong_verdict.is_ll = [](const Grammar& grammar, LlMethod, std::size_t k, Budget& budget) {
    return honest().is_ll(grammar, LlMethod::strong, k, budget);
  };
  EXPECT_EQ(exposed(full_ll_agrees, case_of(not_strong, {}, 2), wrong_verdict),
            "the grammar is LL(2) | the grammar is not LL(2)");
}

}  // namespace
}  // namespace parsecheck::tests
