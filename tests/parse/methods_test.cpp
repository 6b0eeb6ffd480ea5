#include "oracle/parse/properties.hpp"
#include "reference/ll/ll.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

using Property = decltype(&cyk_agrees);

constexpr std::array deterministic_properties = {
    strong_ll_parser_agrees, full_ll_parser_agrees, recursive_descent_agrees,  lr0_parser_agrees,
    slr_parser_agrees,       lalr_parser_agrees,    canonical_lr_parser_agrees};

const ParserEngine& truthful() { return reference_parser_engine(); }

std::string verdict(Property property, const GrammarCase& sample, const ParserEngine& engine) {
  Budget budget(ample_steps);
  return describe(property(sample, engine, budget));
}

// An engine whose deterministic parsers all pass through `Change`.
template <WordRunner (*Change)(const WordRunner&)>
constexpr ParserEngine changed{
    .ll = [](const Grammar& grammar, LlMethod method, std::size_t k,
             Budget& budget) { return Change(truthful().ll(grammar, method, k, budget)); },
    .recursive_descent =
        [](const Grammar& grammar, std::size_t k, Budget& budget) {
          return Change(truthful().recursive_descent(grammar, k, budget));
        },
    .lr = [](const Grammar& grammar, LrMethod method, std::size_t k,
             Budget& budget) { return Change(truthful().lr(grammar, method, k, budget)); },
    .cyk = nullptr};

template <void (*Change)(ParserRun&)>
WordRunner in_runs(const WordRunner& runner) {
  return [runner](const Word& word, Budget& budget) {
    ParserRun run = runner(word, budget);
    Change(run);
    return run;
  };
}

WordRunner refuse(const WordRunner& /*runner*/) { return {}; }
WordRunner never_refuse(const WordRunner& /*runner*/) {
  return [](const Word&, Budget&) { return ParserRun{}; };
}
void reject(ParserRun& run) { run.tree.reset(); }
void give_rule_1(ParserRun& run) { run.tree = Tree{{1}}; }
void stop_early(ParserRun& run) { --run.read; }
void forget_steps(ParserRun& run) { run.steps.clear(); }

TEST(DeterministicParsers, AreExposedWhenTheyLie) {
  const GrammarCase sentence = case_of("S -> a b | c", {"a b"});
  const GrammarCase error = case_of("S -> a b | c", {"a c"});
  for (const Property property : deterministic_properties) {
    EXPECT_EQ(verdict(property, sentence, changed<refuse>), "a parser | a refusal");
    EXPECT_EQ(verdict(property, case_of("S -> a | a"), changed<never_refuse>),
              "a refusal | a parser");
    EXPECT_EQ(verdict(property, sentence, changed<in_runs<reject>>), "accept | reject");
    EXPECT_EQ(verdict(property, sentence, changed<in_runs<give_rule_1>>),
              "a tree of a b | a tree of c: S(c)");
    EXPECT_EQ(verdict(property, error, changed<in_runs<stop_early>>),
              "an error at 1 | a stop at 0");
    EXPECT_TRUE(
        verdict(property, sentence, changed<in_runs<forget_steps>>).ends_with("| a stop at 2"));
  }
}

TEST(DeterministicParsers, AgreeAtTheBordersOfTheirClasses) {
  const std::vector<GrammarCase> samples = {
      case_of("S -> a b | c", {"a b", "a c", "", "c c"}),
      case_of("S -> a | a", {"a"}),
      case_of("S -> a A a a | b A b a; A -> b | ε", {"a a a", "b b a", "b b b a", "a b b"}, 2),
      case_of("S -> a A c; A -> b b A | b", {"a b b b c", "a b b c"}, 3),
      case_of("%left +; E -> E + E | a", {"a + a + a", "a + +"}),
      case_of("%nonassoc <; E -> E < E | a", {"a < a", "a < a < a"}, 2),
      case_of("S -> a S", {"", "a"})};
  for (const Property property : deterministic_properties) {
    for (const GrammarCase& sample : samples) {
      EXPECT_EQ(verdict(property, sample, truthful()), "agree");
      EXPECT_EQ(verdict(property, sample, optimized_parser_engine()), "agree");
    }
  }
}

TEST(RecursiveDescent, HandlesDepthOrGivesUp) {
  const Grammar grammar = grammar_of("S -> a S b | ε");
  constexpr std::size_t depth = 40 * reference::max_descent_depth;
  Word word(depth, symbol_of(grammar, "a"));
  word.resize(2 * depth, symbol_of(grammar, "b"));
  Budget budget(ample_steps);
  EXPECT_TRUE(optimized_parser_engine().recursive_descent(grammar, 1, budget)(word, budget).tree);
  EXPECT_THROW(truthful().recursive_descent(grammar, 1, budget)(word, budget), OutOfBudget);
}

TEST(Cyk, AgreesOnEmptyRulesUnitRulesAndCycles) {
  for (const GrammarCase& sample : {case_of("S -> S S | a | ε", {"", "a a"}),
                                    case_of("S -> A S b | a; A -> ε | B; B -> ε", {"a b b", "b"}),
                                    case_of("E -> E + E | a", {"a + a + a + a", "a +"})}) {
    EXPECT_EQ(verdict(cyk_agrees, sample, truthful()), "agree");
    EXPECT_EQ(verdict(cyk_agrees, sample, optimized_parser_engine()), "agree");
  }
}

TEST(Cyk, IsExposedWhenItParsesAnotherGrammar) {
  ParserEngine liar = truthful();
  liar.cyk = [](const Grammar&, Budget& budget) {
    static const Grammar other = grammar_of("S -> a | a a");
    return truthful().cyk(other, budget);
  };
  EXPECT_EQ(verdict(cyk_agrees, case_of("S -> a", {"a a"}), liar), "reject | accept");
  EXPECT_EQ(verdict(cyk_agrees, case_of("S -> a | ε", {""}), liar), "accept | reject");
  EXPECT_EQ(verdict(cyk_agrees, case_of("S -> a | a", {"a"}), liar),
            "the tree count 2 | the tree count 1");
}

}  // namespace
}  // namespace parsecheck::tests
