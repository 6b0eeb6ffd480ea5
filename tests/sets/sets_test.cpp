#include "oracle/sets/sets.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

RUN_ON_BOTH_ENGINES(Sets);

std::set<std::string> names_of(const Grammar& grammar, const std::vector<bool>& symbols) {
  std::set<std::string> names;
  for (const Symbol symbol : grammar.nonterminals()) {
    if (symbols[symbol]) names.insert(grammar.names[symbol]);
  }
  return names;
}

using Names = std::set<std::string>;

TEST_P(Sets, First2OfExpressions) {
  const Grammar grammar = grammar_of("E -> E + T | T; T -> T * F | F; F -> ( E ) | name | int");
  const WordSets first = engine.first_sets(grammar, 2, budget);
  WordSet words = words_of(grammar, {"name", "int", "( name", "( int", "( ("});
  EXPECT_EQ(first[symbol_of(grammar, "F")], words);
  words.merge(words_of(grammar, {"name *", "int *"}));
  EXPECT_EQ(first[symbol_of(grammar, "T")], words);
  words.merge(words_of(grammar, {"name +", "int +"}));
  EXPECT_EQ(first[symbol_of(grammar, "E")], words);
}

TEST_P(Sets, FirstSeesThroughNullableSymbols) {
  const Grammar grammar = grammar_of("S -> X Y X | c; X -> a X a | ε; Y -> Y b | ε");
  EXPECT_EQ(engine.first_sets(grammar, 1, budget)[grammar.start],
            words_of(grammar, {"", "a", "b", "c"}));
}

TEST_P(Sets, EpsilonDoesNotLeakFromANullableFirstSymbol) {
  const Grammar grammar = grammar_of("S -> A b; A -> a | ε");
  EXPECT_EQ(engine.first_sets(grammar, 1, budget)[grammar.start], words_of(grammar, {"a", "b"}));
}

TEST_P(Sets, AnEmptyLanguageHasEmptySets) {
  const Grammar grammar = grammar_of("S -> a B; B -> B");
  EXPECT_EQ(engine.first_sets(grammar, 1, budget), WordSets(3));
  EXPECT_EQ(engine.follow_sets(grammar, 1, budget), WordSets(3));
  EXPECT_EQ(engine.symbol_facts(grammar).useful, std::vector<bool>(3, false));
}

TEST_P(Sets, FollowDescribesTheReducedGrammar) {
  const Grammar grammar = grammar_of("S -> A a | A | A b D; A -> c; D -> D; U -> A c");
  const WordSets follow = engine.follow_sets(grammar, 2, budget);
  EXPECT_EQ(follow[symbol_of(grammar, "A")], words_of(grammar, {"", "a"}));
  EXPECT_EQ(follow[symbol_of(grammar, "U")], WordSet{});
}

TEST_P(Sets, ReductionRemovesUnproductiveSymbolsFirst) {
  const Grammar grammar = grammar_of("S -> a B B | b D; A -> B c; B -> S d | C; C -> a; D -> B D");
  const SymbolFacts facts = engine.symbol_facts(grammar);
  EXPECT_EQ(names_of(grammar, facts.productive), (Names{"S", "A", "B", "C"}));
  EXPECT_EQ(names_of(grammar, facts.reachable), (Names{"S", "B", "C", "D"}));
  EXPECT_EQ(names_of(grammar, facts.useful), (Names{"S", "B", "C"}));
  EXPECT_FALSE(facts.useful[symbol_of(grammar, "b")]);
}

TEST_P(Sets, TheLanguageOfOnlyEpsilon) {
  const Grammar grammar =
      grammar_of("Z -> S | ε; S -> B A S c | a S a; A -> b A b; B -> c B c | ε");
  EXPECT_EQ(engine.first_sets(grammar, 1, budget)[grammar.start], words_of(grammar, {""}));
  EXPECT_EQ(names_of(grammar, engine.symbol_facts(grammar).nullable), (Names{"Z", "B"}));
  EXPECT_EQ(names_of(grammar, engine.symbol_facts(grammar).useful), (Names{"Z"}));
}

TEST_P(Sets, KindsOfLeftRecursion) {
  const auto kinds = [&](const std::string& text) {
    const LeftRecursion found = engine.left_recursion(grammar_of(text), budget);
    return std::string(found.direct ? "direct " : "") + (found.indirect ? "indirect " : "") +
           (found.hidden ? "hidden " : "") + (found.cycle ? "cycle " : "");
  };
  EXPECT_EQ(kinds("S -> a S | A S; A -> a"), "");
  EXPECT_EQ(kinds("S -> S a | a"), "direct ");
  EXPECT_EQ(kinds("S -> A a | a; A -> S"), "indirect ");
  EXPECT_EQ(kinds("S -> A S a | a; A -> ε"), "hidden ");
  EXPECT_EQ(kinds("S -> S S | ε"), "direct hidden cycle ");
}

TEST(SetProperties, ExposeReachabilityTakenForUsefulness) {
  GrammarEngine liar = honest();
  liar.symbol_facts = [](const Grammar& grammar) {
    SymbolFacts facts = honest().symbol_facts(grammar);
    facts.useful = facts.reachable;
    return facts;
  };
  EXPECT_EQ(exposed(symbols_agree, case_of("S -> a | B; B -> B"), liar),
            "B is not useful | B is useful");
}

TEST(SetProperties, ExposeALeakedEpsilon) {
  GrammarEngine liar = honest();
  liar.first_sets = [](const Grammar& grammar, std::size_t k, Budget& budget) {
    WordSets first = honest().first_sets(grammar, k, budget);
    first[grammar.start].insert(Word{});
    return first;
  };
  EXPECT_EQ(exposed(first_sets_agree, case_of("S -> A a; A -> ε"), liar),
            "First_1(S) = {a} | First_1(S) = {ε, a}");
  EXPECT_EQ(exposed(first_sets_agree, case_of("S -> A A; A -> a | b | c", {}, 2), liar),
            "First_2(S) lacks ε | First_2(S) has ε");
}

TEST(SetProperties, ExposeAShortLookaheadInFollow) {
  GrammarEngine liar = honest();
  liar.follow_sets = [](const Grammar& grammar, std::size_t, Budget& budget) {
    return honest().follow_sets(grammar, 1, budget);
  };
  EXPECT_EQ(exposed(follow_sets_agree, case_of("S -> A a b; A -> ε", {}, 2), liar),
            "Follow_2(A) = {a b} | Follow_2(A) = {a}");
}

TEST(SetProperties, ExposeMissedLeftRecursion) {
  GrammarEngine liar = honest();
  liar.left_recursion = [](const Grammar&, Budget&) { return LeftRecursion{}; };
  EXPECT_EQ(exposed(left_recursion_agrees, case_of("S -> A S a | a; A -> ε"), liar),
            "hidden left recursion by [S -> A · S a] | no hidden left recursion");
}

TEST(SetProperties, TakeAnyValidWitnessAndNoOther) {
  GrammarEngine second_rule = honest();
  second_rule.left_recursion = [](const Grammar&, Budget&) {
    return LeftRecursion{LeftCycle{{.rule = 1, .position = 0}}, {}, {}, {}};
  };
  EXPECT_EQ(exposed(left_recursion_agrees, case_of("S -> S a | S b | a"), second_rule), "agree");
  EXPECT_EQ(exposed(left_recursion_agrees, case_of("S -> S a | b"), second_rule),
            "direct left recursion by [S -> · S a] | "
            "direct left recursion by [S -> · b], which is none");
}

}  // namespace
}  // namespace parsecheck::tests
