#include <gtest/gtest.h>

#include <set>

#include "optimized/parse/parse.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

// Deep enough to overflow the stack of a recursive walk.
constexpr std::size_t length = 300'000;
// The budget counts steps, so it shows linear time without a clock.
constexpr std::uint64_t linear_steps = 300 * length;

class LargeInput : public testing::TestWithParam<std::string> {
 protected:
  ParseResult parse(const Grammar& grammar, const Word& word, std::size_t max_trees = 1) {
    if (GetParam() == "best") return optimized::parser(grammar, budget)(word, max_trees, budget);
    if (GetParam() == "earley")
      return optimized::earley_parse(optimized::RuleIndex(grammar), word, max_trees, budget);
    return optimized::glr_parse(optimized::ParseTable(grammar, LrMethod::lalr, budget), word,
                                max_trees, budget);
  }

  Budget budget{linear_steps};
};

INSTANTIATE_TEST_SUITE_P(Parsers, LargeInput, testing::Values("best", "earley", "glr"),
                         [](const auto& instance) { return instance.param; });

TEST_P(LargeInput, ListsTakeLinearTime) {
  Tree expected{std::vector<RuleId>(length, 0)};
  expected.rules.back() = 1;
  for (const char* text : {"L -> L a | a", "L -> a L | a"}) {
    const ParseResult result = parse(grammar_of(text), Word(length, 0));
    EXPECT_EQ(result.count, "1") << text;
    EXPECT_TRUE(result.trees == std::vector{expected}) << text;
  }
}

TEST_P(LargeInput, RightRecursionThroughAUnitRuleTakesLinearTime) {
  const ParseResult result = parse(grammar_of("L -> I R; R -> L | ε; I -> a"), Word(length, 0));
  ASSERT_EQ(result.count, "1");
  EXPECT_EQ(result.trees.at(0).rules.size(), 3 * length);
}

TEST_P(LargeInput, FindsAnErrorUnderDeepNesting) {
  const Grammar grammar = grammar_of("S -> ( S ) | a");
  Word word(length, symbol_of(grammar, "("));
  word.insert(word.end(), 2, symbol_of(grammar, "a"));
  const ParseResult result = parse(grammar, word);
  EXPECT_FALSE(result.accept);
  EXPECT_EQ(result.error_at, length + 1);
  EXPECT_EQ(result.expected, word_of(grammar, ")"));
}

TEST_P(LargeInput, ListsTheOneTreeWithoutRepeatsOfADeepCyclicForest) {
  const ParseResult result = parse(grammar_of("L -> L a | a | M; M -> L"), Word(length, 0), 5);
  EXPECT_EQ(result.count, infinitely_many);
  ASSERT_EQ(result.trees.size(), 1);
  EXPECT_EQ(result.trees[0].rules.size(), length);
}

TEST_P(LargeInput, CountsPastAMachineWord) {
  const Grammar grammar = grammar_of("E -> E + E | a");
  std::string text = "a";
  for (int operators = 0; operators < 100; ++operators) text += " + a";
  const ParseResult result = parse(grammar, word_of(grammar, text), 50);
  // The hundredth Catalan number.
  EXPECT_EQ(result.count, "896519947090131496687170070074100632420837521538745909320");
  EXPECT_EQ(std::set(result.trees.begin(), result.trees.end()).size(), 50);
}

TEST_P(LargeInput, ListingSeesDeadEndsBeforeItEntersThem) {
  // Every one of the 2^40 ways down from S leads back to S.
  std::string text = "S -> a | A0; A40 -> S";
  for (int level = 0; level < 40; ++level) {
    const std::string next = "A" + std::to_string(level + 1);
    text += "; A" + std::to_string(level) + " -> " + next + " | " + next;
  }
  EXPECT_EQ(parse(grammar_of(text), {0}, 5).trees, std::vector{Tree{{0}}});
}

TEST_P(LargeInput, RunsOutOfBudgetOnACubicParse) {
  budget = Budget(1'000'000);
  EXPECT_THROW(parse(grammar_of("S -> S S | a"), Word(length, 0)), OutOfBudget);
}

TEST(RepeatsThatPrecedenceForces, DoNotMakeListingThrash) {
  const Grammar grammar = grammar_of(
      "%right a; %nonassoc b; %left c; A -> B C %prec c; B -> ε %prec a; C -> ε; A -> c A | C C; "
      "B -> A; C -> C B %prec c; B -> a c B B");
  Budget budget(20'000'000);
  const ParseResult result =
      optimized::parser(grammar, budget)(word_of(grammar, "c c c c c c c c"), 60, budget);
  EXPECT_EQ(result.count, infinitely_many);
  EXPECT_EQ(result.trees.size(), 60);
}

TEST(EndlessReductions, RejectTheWord) {
  // Precedence makes both grammars reduce for ever. Only in the first does the stack grow.
  for (const char* text :
       {"%left a; S -> A S | a; A -> ε %prec a", "%left a; S -> A a; A -> A %prec a | ε"}) {
    const Grammar grammar = grammar_of(text);
    Budget budget(1'000'000);
    ASSERT_TRUE(optimized::ParseTable(grammar, LrMethod::lalr, budget).deterministic()) << text;
    const ParseResult result = optimized::parser(grammar, budget)(word_of(grammar, "a"), 1, budget);
    EXPECT_FALSE(result.accept) << text;
    EXPECT_EQ(result.expected, Word{}) << text;
  }
}

}  // namespace
}  // namespace parsecheck::tests
