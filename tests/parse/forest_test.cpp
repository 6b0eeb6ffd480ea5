#include "oracle/parse/properties.hpp"

#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

template <void (*Change)(SharedForest&)>
std::string exposed_forest(const std::string& grammar, const std::string& word) {
  const ForestEngine liar{
      [](const Grammar& parsed, const Word& input, const ParseRequest& request, Budget& budget) {
        ParseAnswer answer = parse_by_method(parsed, input, request, budget);
        Change(answer.forest);
        return answer;
      }};
  Budget budget(ample_steps);
  EXPECT_EQ(describe(forests_agree(case_of(grammar, {word}), {}, budget)), "agree");
  return describe(forests_agree(case_of(grammar, {word}), liar, budget));
}

void lose_an_alternative(SharedForest& forest) { forest.nodes[0].alternatives.pop_back(); }
void widen_a_node(SharedForest& forest) { ++forest.nodes.back().end; }

TEST(ForestProperty, ExposesALostTreeAndAWrongSpan) {
  EXPECT_EQ(exposed_forest<lose_an_alternative>("S -> S S | a", "a a a"),
            "a forest of the word's 2 trees | a forest of others, by earley");
  EXPECT_EQ(exposed_forest<widen_a_node>("S -> A b | S; A -> a", "a b"),
            "derivations of [0, 2) from S | a wrong alternative, or none, by earley");
}

}  // namespace
}  // namespace parsecheck::tests
