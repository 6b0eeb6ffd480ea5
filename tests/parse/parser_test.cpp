#include <algorithm>

#include "formats/answers/grammar_text.hpp"
#include "reference/parse/parse.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

RUN_ON_BOTH_ENGINES(Parse);

// "COUNT: TREE | TREE", or "error at N: TERMINALS".
std::string answer(const Grammar& grammar, const WordParser& parser, const std::string& word,
                   std::size_t max_trees) {
  Budget budget(ample_steps);
  ParseResult result = parser(word_of(grammar, word), max_trees, budget);
  if (!result.accept) {
    return "error at " + std::to_string(result.error_at) + ": " +
           show_word(grammar, result.expected);
  }
  std::ranges::sort(result.trees);
  std::string text = result.count;
  for (const Tree& tree : result.trees) {
    text += (tree == result.trees.front() ? ": " : " | ") + show_tree(grammar, tree);
  }
  return text;
}

// The answer of the default parser. Without precedence, every other parser must give it too.
std::string parse(const GrammarEngine& engine, const std::string& text, const std::string& word,
                  std::size_t max_trees = 10) {
  const Grammar grammar = grammar_of(text);
  Budget budget(ample_steps);
  std::string found = answer(grammar, engine.parser(grammar, budget), word, max_trees);
  if (!grammar.precedence.empty()) return found;
  EXPECT_EQ(answer(grammar, engine.chart_parser(grammar, budget), word, max_trees), found);
  for (const LrMethod method : {LrMethod::lr0, LrMethod::slr, LrMethod::lalr, LrMethod::lr}) {
    EXPECT_EQ(answer(grammar, engine.table_parser(grammar, method, budget), word, max_trees),
              found);
  }
  return found;
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

TEST_P(Parse, CountsAreCatalanNumbers) {
  EXPECT_EQ(parse(engine, "E -> E + E | a", "a + a + a + a", 0), "5");
  EXPECT_EQ(parse(engine, "S -> S S | a", repeated("a ", 41), 0), "2622127042276492108820");
}

TEST_P(Parse, DuplicateRulesGiveDistinctTrees) {
  EXPECT_EQ(parse(engine, "S -> a | a", "a", 0), "2");
}

TEST_P(Parse, InfiniteSetsAreListedWithoutRepeats) {
  EXPECT_EQ(parse(engine, "S -> S | a", "a"), "infinite: S(a)");
  EXPECT_EQ(parse(engine, "S -> A | a; A -> S | a", "a"), "infinite: S(A(a)) | S(a)");
  EXPECT_EQ(parse(engine, "S -> S S | a | ε", "a a"), "infinite: S(S(a) S(a))");
}

TEST_P(Parse, ACycleOutsideTheTreesLeavesTheCountFinite) {
  EXPECT_EQ(parse(engine, "S -> A b | a; A -> A | a", "a"), "1: S(a)");
}

TEST_P(Parse, EmptyRulesAndHiddenLeftRecursion) {
  EXPECT_EQ(parse(engine, "S -> A A a; A -> ε", "a"), "1: S(A() A() a)");
  EXPECT_EQ(parse(engine, "S -> A S b | a; A -> ε", "a b b"), "1: S(A() S(A() S(a) b) b)");
}

TEST_P(Parse, TheErrorFollowsTheLongestPrefixOfASentence) {
  EXPECT_EQ(parse(engine, "S -> a S b | c", "a a b"), "error at 2: a c");
  EXPECT_EQ(parse(engine, "S -> a S b | c", "a c"), "error at 2: b");
  EXPECT_EQ(parse(engine, "S -> a S b | c", "c b"), "error at 1: ε");
  EXPECT_EQ(parse(engine, "S -> a b B | a c; B -> B", "a b"), "error at 1: c");
  EXPECT_EQ(parse(engine, "S -> a S", "a"), "error at 0: ε");
}

TEST_P(Parse, PrecedenceChoosesTreesAndCanRemoveSentences) {
  EXPECT_EQ(parse(engine, "%left +; E -> E + E | a", "a + a + a"), "1: E(E(E(a) + E(a)) + E(a))");
  EXPECT_EQ(parse(engine, "%right +; E -> E + E | a", "a + a + a"), "1: E(E(a) + E(E(a) + E(a)))");
  EXPECT_EQ(parse(engine, "%nonassoc <; E -> E < E | a", "a < a < a"), "error at 3: ε");
  EXPECT_EQ(parse(engine, "%left +; E -> E + E | E * E | a", "a * a * a", 0), "2");
}

TEST_P(Parse, ATableThatReducesForEverRejects) {
  EXPECT_EQ(parse(engine, "%left a; S -> A S b | a; A -> %prec a", "a"), "error at 0: ε");
  EXPECT_EQ(parse(engine, "%left b; S -> A b; A -> A %prec b | a", "a b"), "error at 1: ε");
}

TEST_P(Parse, ADeterministicTableTakesLongWords) {
  const Grammar grammar = grammar_of("S -> a S | b");
  const WordParser parser = engine.table_parser(grammar, LrMethod::lalr, budget);
  Word word = word_of(grammar, repeated("a ", 20'000));
  Budget linear(10'000'000);
  EXPECT_EQ(parser(word, 1, linear).error_at, word.size());
  word.push_back(symbol_of(grammar, "b"));
  EXPECT_EQ(reference::yield(grammar, parser(word, 1, linear).trees.at(0)), word);
}

TEST_P(Parse, ASmallBudgetGivesNoAnswer) {
  const Grammar grammar = grammar_of("S -> S S | a");
  const WordParser parser = engine.parser(grammar, budget);
  Budget small(100);
  EXPECT_THROW(parser(word_of(grammar, repeated("a ", 40)), 1, small), OutOfBudget);
}

}  // namespace
}  // namespace parsecheck::tests
