#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "formats/ebnf/ebnf.hpp"
#include "formats/expression/text.hpp"
#include "fuzz/ebnf/ebnf.hpp"
#include "optimized/ebnf/expansion.hpp"
#include "reference/ebnf/ebnf.hpp"
#include "tests/support/engines.hpp"

namespace parsecheck::tests {
namespace {

ExpressionGrammar with_operators(const std::string& text) {
  return in_normal_form(grammar_as_written(read_ebnf({"file", text})).value());
}

TEST(Operators, HaveTheirMeaning) {
  Budget budget(ample_steps);
  const ExpressionGrammar grammar = with_operators("S -> (a b?){2,3} | b S+");
  const auto verdict = [&](const Word& word) {
    const EbnfVerdict found = reference::ebnf_verdict(grammar, word, budget);
    return found.accept ? -1 : static_cast<int>(found.error_at);
  };
  EXPECT_EQ(verdict({0, 1, 0}), -1);
  EXPECT_EQ(verdict({1, 0, 0, 0, 0}), -1);
  EXPECT_EQ(verdict({0, 1}), 2);
  EXPECT_EQ(verdict({0, 0, 0, 0, 1}), 3);
  EXPECT_EQ(verdict({0, 1, 1, 0}), 2);
}

TEST(Operators, AWrongExpansionIsCaught) {
  const EbnfCase subject{with_operators("S -> a+"), {{}, {0}}};
  const EbnfExpansion plus_as_star = [](const ExpressionGrammar&, ListRecursion lists,
                                        Budget& budget) {
    return optimized::expanded(with_operators("S -> a*"), lists, budget);
  };
  Budget budget(ample_steps);
  EXPECT_EQ(describe(expansion_keeps_the_meaning(subject, optimized::expanded, budget)), "agree");
  EXPECT_EQ(describe(expansion_keeps_the_meaning(subject, plus_as_star, budget)),
            "rejected at 0 | accepted");
}

TEST(Operators, AreReadBackAsTheyAreShown) {
  Random random(1);
  for (int turn = 0; turn < 200; ++turn) {
    const ExpressionGrammar grammar = random_ebnf_case(random, 50).grammar;
    const std::string text = show_rules(grammar, ebnf_notation);
    ExpressionGrammar read = grammar_as_written(read_ebnf({"file", text})).value();
    for (Expression& body : read.bodies) body = joined(body.kind, body.parts);
    ASSERT_EQ(show_rules(read, ebnf_notation), text);
  }
}

TEST(Operators, BecomeRulesWhereAToolLacksThem) {
  Random random(2);
  Budget budget(ample_steps);
  for (int turn = 0; turn < 100; ++turn) {
    const auto [grammar, words] = random_ebnf_case(random, 20);
    const OperatorNames listed = turn % 2 == 0 ? OperatorNames{"star"} : OperatorNames{"groups"};
    const ExpressionGrammar fitted = with_only(listed, grammar);
    ASSERT_TRUE(std::ranges::includes(listed, operators_in(fitted)));
    for (const Word& word : words) {
      ASSERT_EQ(reference::ebnf_verdict(fitted, word, budget).accept,
                reference::ebnf_verdict(grammar, word, budget).accept);
    }
  }
}

TEST(Operators, KeepAwayTheFeaturesThatAToolLacks) {
  const auto is_sent = [](const std::string& text, Feature lacked) {
    Budget budget(ample_steps);
    const EbnfClaims claims{{.unsupported = {lacked}}, {"optional", "star", "plus", "groups"}};
    return !claims.why_not_sent(with_operators(text), budget);
  };
  EXPECT_TRUE(is_sent("S -> a? b*  a", Feature::empty_rules));
  EXPECT_FALSE(is_sent("S -> a? b*", Feature::empty_rules));
  EXPECT_TRUE(is_sent("S -> a? a*", Feature::duplicate_rules));
  EXPECT_FALSE(is_sent("S -> a? a?", Feature::duplicate_rules));
  EXPECT_FALSE(is_sent("S -> (a?)+ b", Feature::cycles));
  EXPECT_TRUE(is_sent("S -> a+ S?", Feature::left_recursion));
  EXPECT_FALSE(is_sent("S -> a* S b | a", Feature::hidden_left_recursion));
  EXPECT_FALSE(is_sent("S -> a{2}", Feature::cycles));
}

}  // namespace
}  // namespace parsecheck::tests
