#include <algorithm>

#include "oracle/lr/lr.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

RUN_ON_BOTH_ENGINES(Lr);

constexpr const char* not_slr = "S -> A b B | B; A -> a | b B; B -> A";

// The classes of the grammar among lr0, slr, lalr and lr.
std::string classes(const GrammarEngine& engine, const std::string& text, std::size_t k) {
  Budget budget(ample_steps);
  const auto name_if = [&](LrMethod method, const std::string& name) {
    return engine.is_lr(grammar_of(text), method, k, budget) ? name : "";
  };
  return name_if(LrMethod::lr0, "lr0 ") + name_if(LrMethod::slr, "slr ") +
         name_if(LrMethod::lalr, "lalr ") + name_if(LrMethod::lr, "lr");
}

TEST_P(Lr, Expressions) {
  const std::string text = "E -> E + T | T; T -> T * F | F; F -> ( E ) | int";
  EXPECT_EQ(engine.lr_summary(grammar_of(text), LrMethod::lr0, 1, budget).states, 12);
  EXPECT_EQ(engine.lr_summary(grammar_of(text), LrMethod::lr, 1, budget).states, 22);
  EXPECT_EQ(classes(engine, text, 1), "slr lalr lr");
}

TEST_P(Lr, LalrButNotSlr) {
  EXPECT_EQ(classes(engine, not_slr, 1), "lalr lr");
  EXPECT_EQ(engine.lr_summary(grammar_of(not_slr), LrMethod::lalr, 1, budget).states, 10);
  EXPECT_EQ(engine.lr_summary(grammar_of(not_slr), LrMethod::lr, 1, budget).states, 14);
  EXPECT_EQ(classes(engine, "S -> a A a a | b A b a; A -> b | ε", 2), "lalr lr");
}

TEST_P(Lr, MergingStatesCanMakeAConflict) {
  EXPECT_EQ(classes(engine, "S -> a A a | a B b | b A b | b B a; A -> c; B -> c", 1), "lr");
}

// The canonical table of Bison 3.8.2 rejects this sentence.
TEST_P(Lr, AUselessRuleTakesNoLookaheadAway) {
  const Grammar grammar = grammar_of("%start A; D -> A b; C -> a b; A -> b C");
  const WordParser parse = engine.table_parser(grammar, LrMethod::lr, budget);
  EXPECT_TRUE(parse(word_of(grammar, "b a b"), 1, budget).accept);
  EXPECT_EQ(engine.lr_summary(grammar, LrMethod::lr, 1, budget), LrSummary{.states = 6});
}

TEST_P(Lr, Lr0ButNotLl) {
  EXPECT_EQ(classes(engine, "S -> A | B; A -> a A b | 0; B -> a B b b | 1", 1), "lr0 slr lalr lr");
}

TEST_P(Lr, ThreeGrammarsOfOneLanguage) {
  EXPECT_EQ(classes(engine, "S -> a A c; A -> A b b | b", 1), "lr0 slr lalr lr");
  EXPECT_EQ(classes(engine, "S -> a A c; A -> b b A | b", 1), "slr lalr lr");
  for (std::size_t k = 1; k <= 4; ++k)
    EXPECT_EQ(classes(engine, "S -> a A c; A -> b A b | b", k), "");
}

TEST_P(Lr, AcceptBesideAShiftIsAnLr0Conflict) {
  EXPECT_EQ(engine.lr_summary(grammar_of("S -> S a | a"), LrMethod::lr0, 1, budget),
            (LrSummary{.states = 4, .shift_reduce = 1}));
}

TEST_P(Lr, AnEmptyLanguageHasNoStates) {
  EXPECT_TRUE(engine.lr_table(grammar_of("S -> a S"), LrMethod::lalr, 1, budget).states.empty());
}

TEST_P(Lr, ClassesIgnorePrecedence) {
  EXPECT_EQ(classes(engine, "%left +; E -> E + E | a", 1), "");
}

// From `bison --report=solved -Dlr.keep-unreachable-state` 3.8.2, less its state after the end.
TEST_P(Lr, CountsConflictsAsBisonDoes) {
  const std::vector<std::pair<std::string, LrSummary>> reports = {
      {"E -> E + E | E * E | a", {7, 4, 0, 0}},
      {"%left +; %left *; E -> E + E | E * E | a", {7, 0, 0, 4}},
      {"%left +; E -> E + E | E * E | a", {7, 3, 0, 1}},
      {"%nonassoc <; E -> E < E | a", {5, 0, 0, 1}},
      {"%precedence +; E -> E + E | a", {5, 1, 0, 0}},
      {"%left +; E -> E + x E | E + E | a", {7, 1, 0, 1}},
      {"%left -; %right NEG; E -> E - E | - E %prec NEG | a", {7, 0, 0, 2}},
      {"%left a b; S -> A b | B b | a b c; A -> a; B -> a", {9, 0, 1, 1}},
      {"%right a b; S -> A b | B b | a b c; A -> a; B -> a", {9, 0, 0, 2}},
      {"%nonassoc a b; S -> A b | B b | C b | a b c; A -> a; B -> a; C -> a", {11, 0, 1, 1}},
      {"%left low; %left b; %left high; S -> A b | B b | a b c; A -> a %prec low; B -> a %prec "
       "high",
       {9, 0, 0, 2}},
      {"%left low; %left b; %left high; S -> A b | B b | a b c; A -> a %prec high; B -> a %prec "
       "low",
       {9, 0, 1, 1}},
      {"%left a; S -> S | a", {3, 1, 0, 0}},
  };
  for (const auto& [text, summary] : reports) {
    EXPECT_EQ(engine.lr_summary(grammar_of(text), LrMethod::lalr, 1, budget), summary) << text;
  }
}

template <LrMethod Method>
GrammarEngine with_tables_of() {
  GrammarEngine liar = honest();
  liar.lr_table = [](const Grammar& grammar, LrMethod, std::size_t k, Budget& budget) {
    return honest().lr_table(grammar, Method, k, budget);
  };
  return liar;
}

template <void (*Change)(LrTable&)>
GrammarEngine with_changed_tables() {
  GrammarEngine changed = honest();
  changed.lr_table = [](const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget) {
    LrTable table = honest().lr_table(grammar, method, k, budget);
    Change(table);
    return table;
  };
  return changed;
}

void renumber(LrTable& table) {
  std::reverse(table.states.begin() + 1, table.states.end());
  for (LrState& state : table.states) {
    for (auto& [symbol, target] : state.transitions) target = table.states.size() - target;
  }
}
void add_a_state(LrTable& table) { table.states.emplace_back(); }
void drop_a_state(LrTable& table) { table.states.pop_back(); }
void drop_a_transition(LrTable& table) { table.states[0].transitions.erase(0); }
void drop_a_kernel(LrTable& table) { table.states[0].kernel.clear(); }
void miscount(LrTable& table) { ++table.summary.resolved; }

TEST(LrProperties, IgnoreTheNumbersOfStates) {
  EXPECT_EQ(exposed(canonical_lr_agrees, case_of(not_slr), with_changed_tables<renumber>()),
            "agree");
}

TEST(LrProperties, ExposeADamagedAutomaton) {
  const GrammarCase sample = case_of("S -> a");
  EXPECT_EQ(exposed(lr0_agrees, sample, with_changed_tables<add_a_state>()), "3 states | 4 states");
  EXPECT_EQ(exposed(lr0_agrees, sample, with_changed_tables<drop_a_state>()),
            "the state after S exists | the state after S is outside the table");
  EXPECT_EQ(exposed(lr0_agrees, sample, with_changed_tables<drop_a_transition>()),
            "in the first state, the transitions are on {a, S} | "
            "in the first state, the transitions are on {S}");
  EXPECT_NE(exposed(lr0_agrees, sample, with_changed_tables<drop_a_kernel>()), "agree");
  EXPECT_NE(exposed(lr0_agrees, sample, with_changed_tables<miscount>()), "agree");
}

TEST(LrProperties, ExposeTheTableOfAnotherMethod) {
  const GrammarCase lookaheads = case_of("S -> A a | b A b; A -> c");
  EXPECT_EQ(
      exposed(lalr_agrees, case_of("S -> A a | b A b; A -> ε"), with_tables_of<LrMethod::slr>()),
      "in the first state, on b: shift | "
      "in the first state, on b: shift or reduce A -> ε (rule 2)");
  EXPECT_NE(exposed(slr_agrees, case_of(not_slr), with_tables_of<LrMethod::lalr>()), "agree");
  EXPECT_EQ(exposed(canonical_lr_agrees, lookaheads, with_tables_of<LrMethod::lalr>()),
            "the state after b c is not the state after c | "
            "the state after b c is the state after c");
}

TEST(LrProperties, ExposeStatesThatAreNotSplit) {
  GrammarEngine liar = honest();
  liar.lr_table = [](const Grammar& typed, LrMethod method, std::size_t k, Budget& budget) {
    Grammar plain = typed;
    plain.lr_type = LrType::lalr;
    return honest().lr_table(plain, method, k, budget);
  };
  const GrammarCase sample = case_of("S -> a A c | a B d | b A d | b B c; A -> e; B -> e");
  EXPECT_NE(exposed(split_tables_act_canonically, sample, liar).find(" or reduce B -> e"),
            std::string::npos);
}

TEST(LrProperties, ExposeAWrongSummary) {
  GrammarEngine liar = honest();
  liar.lr_summary = [](const Grammar&, LrMethod, std::size_t, Budget&) { return LrSummary{5}; };
  EXPECT_EQ(exposed(lalr_agrees, case_of("E -> E + E | a"), liar),
            "5 states, 1 shift/reduce, 0 reduce/reduce, 0 resolved | "
            "5 states, 0 shift/reduce, 0 reduce/reduce, 0 resolved");
}

TEST(LrProperties, ExposeAVerdictThatHonoursPrecedence) {
  GrammarEngine liar = honest();
  liar.is_lr = [](const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget) {
    return !honest().lr_summary(grammar, method, k, budget).has_conflicts();
  };
  EXPECT_EQ(exposed(lalr_agrees, case_of("%left +; E -> E + E | a"), liar),
            "the grammar is not LALR(1) | the grammar is LALR(1)");
}

}  // namespace
}  // namespace parsecheck::tests
