#include "oracle/parse/properties.hpp"

#include "optimized/parse/parse.hpp"
#include "reference/parse/pda.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

class PdaTest : public testing::Test {
 protected:
  Budget budget{ample_steps};
};

TEST_F(PdaTest, PoppingNothingKeepsTheStack) {
  const Grammar grammar = grammar_of("S -> a A; A -> ε");
  const Pda pda = reference::shift_reduce_pda(grammar, budget);
  const Word word = word_of(grammar, "a");
  const PdaRun run = optimized::accepting_run(pda, word, budget).value();
  std::string stacks;
  for (const PdaConfiguration& at : run.configurations) {
    for (const PdaState state : at.stack) stacks += pda.names[state] + " ";
    stacks += "| ";
  }
  EXPECT_EQ(stacks, "q0 | q0 a | q0 a A | q0 S | f | ");
  EXPECT_EQ(reference::breadth_first_run(pda, word, {}, budget).run, run);
}

TEST_F(PdaTest, AnUnboundedStackNeedsABoundOrATable) {
  const Grammar grammar = grammar_of("S -> S a | b");
  const Pda pda = reference::item_pda(grammar, budget);
  const Word word = word_of(grammar, "a b");
  EXPECT_FALSE(reference::breadth_first_run(pda, word, {.max_configurations = 99}, budget).decided);
  const auto bounded = reference::breadth_first_run(
      pda, word, {.stack_bound = reference::item_stack_bound(grammar, word.size())}, budget);
  EXPECT_TRUE(bounded.decided);
  EXPECT_FALSE(bounded.run);
  EXPECT_FALSE(optimized::accepting_run(pda, word, budget));
}

TEST_F(PdaTest, HasARunForEachTree) {
  const Grammar grammar = grammar_of("E -> E + E | a");
  const Word word = word_of(grammar, "a + a + a + a");
  const Pda bottom_up = reference::shift_reduce_pda(grammar, budget);
  EXPECT_EQ(reference::accepting_runs(bottom_up, word, 15, budget).size(), 5);
  EXPECT_EQ(
      reference::accepting_runs(reference::item_pda(grammar, budget), word, 21, budget).size(), 5);
}

TEST_F(PdaTest, AcceptsOnlyWithAFinalStateAlone) {
  const Pda pda{.names = {"q"}, .finals = {0}, .transitions = {{.letter = 0, .push = {0}}}};
  EXPECT_TRUE(optimized::accepting_run(pda, {}, budget));
  EXPECT_FALSE(optimized::accepting_run(pda, {0}, budget));
  EXPECT_FALSE(reference::breadth_first_run(pda, {0}, {}, budget).run);
}

TEST_F(PdaTest, IsDeterministicUnlessPopsAndLettersOverlap) {
  const auto expect = [&](const PdaTransition& other, bool conflicts) {
    const Pda pda{.names = {"p", "q"}, .transitions = {{.pop = {0, 1}, .letter = 0}, other}};
    EXPECT_EQ(reference::find_conflict(pda, budget).has_value(), conflicts);
    EXPECT_EQ(optimized::find_conflict(pda, budget).has_value(), conflicts);
  };
  expect({.pop = {1}, .letter = 0}, true);
  expect({.pop = {1, 0, 1}}, true);
  expect({}, true);
  expect({.pop = {1}, .letter = 1}, false);
  expect({.pop = {0}, .letter = 0}, false);
  expect({.pop = {1, 1}}, false);
}

std::string judged(decltype(pda_runs_agree) property, const GrammarCase& sample,
                   const PdaEngine& liar) {
  Budget budget(ample_steps);
  EXPECT_EQ(describe(property(sample, optimized_pda_engine(), budget)), "agree");
  return describe(property(sample, liar, budget));
}

TEST(PdaProperties, ExposeWrongRuns) {
  const GrammarCase sample = case_of("S -> a", {"a"});
  PdaEngine liar = optimized_pda_engine();
  liar.accepting_run = [](const Pda&, const Word&, Budget&) { return std::optional<PdaRun>(); };
  EXPECT_EQ(judged(pda_runs_agree, sample, liar),
            "a run of 3 moves | no run, in the shift-reduce PDA");
  EXPECT_EQ(judged(pda_words_agree, sample, liar), "accept | reject, in the shift-reduce PDA");

  liar.accepting_run = [](const Pda& pda, const Word& word, Budget& budget) {
    auto run = optimized::accepting_run(pda, word, budget);
    run.value().configurations[1].stack.clear();
    return run;
  };
  EXPECT_EQ(judged(pda_runs_agree, sample, liar),
            "an accepting run | the moves [0 1 2], which are none, in the shift-reduce PDA");
}

TEST(PdaProperties, ExposeWrongConflicts) {
  PdaEngine liar = optimized_pda_engine();
  liar.find_conflict = [](const Pda&, Budget&) { return std::optional<PdaConflict>(); };
  EXPECT_EQ(
      judged(pda_conflicts_agree, case_of("S -> a"), liar),
      "a conflict of the transitions 0 and 1 after 0 removals | none, in the shift-reduce PDA");
  liar.find_conflict = [](const Pda&, Budget&) { return std::optional(PdaConflict{0, 1}); };
  EXPECT_EQ(judged(pda_conflicts_agree, case_of("S -> a b"), liar),
            "two transitions that compete | "
            "a conflict of the transitions 0 and 1 after 0 removals, in the shift-reduce PDA");
}

TEST(PdaProperties, ExposeWrongConstructions) {
  PdaEngine liar = optimized_pda_engine();
  liar.item_pda = [](const Grammar& grammar, Budget& budget) {
    Grammar fewer = grammar;
    fewer.rules.pop_back();
    return reference::item_pda(fewer, budget);
  };
  EXPECT_EQ(judged(pda_trees_agree, case_of("S -> a | a", {"a"}), liar),
            "1 runs on a with the rules [1] | 0 runs, in the item PDA");
  liar.item_pda = reference::shift_reduce_pda;
  EXPECT_EQ(judged(pda_words_agree, case_of("S -> A; A -> a", {"a"}), liar),
            "a run that derives a | the rules [1 0], in the item PDA");
}

}  // namespace
}  // namespace parsecheck::tests
