#include "queries/compare/compare.hpp"
#include "formats/answers/grammar_text.hpp"
#include "oracle/equivalence/equivalence.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

// The proof, "SIDE: WORD", or "up to N".
std::string verdict(const std::string& first, const std::string& second, std::size_t length = 6) {
  const auto [one, other] = over_one_alphabet(grammar_of(first), grammar_of(second)).grammars;
  const Comparison result =
      find_difference(Language(one, {}, optimized_grammar_engine()),
                      Language(other, {}, optimized_grammar_engine()), {.length = length});
  if (result.word) return std::to_string(result.accepted_by) + ": " + show_word(one, *result.word);
  return result.because ? *result.because : "up to " + std::to_string(*result.checked_up_to);
}

TEST(Compare, NamesEachProof) {
  EXPECT_EQ(verdict("S -> a S b | A; A -> c; U -> u", "T -> B | a T b; B -> c"),
            "the useful rules are the same, up to order and renaming");
  EXPECT_EQ(verdict("S -> S S | ( S ) | ε", "S -> S S | ( S ) | ε | ( S ) S"),
            "each grammar derives the other's rules");
  EXPECT_EQ(verdict("S -> a A; A -> b S | ε", "S -> S b a | a"),
            "both languages are regular, and their automata are equivalent");
  EXPECT_EQ(verdict("E -> E + T | T; T -> ( E ) | n", "E -> T R; R -> + T R | ε; T -> ( E ) | n"),
            "the rules are the same after inlining, and writing lists as repeats");
  EXPECT_EQ(verdict("%nonassoc <; E -> E < E | n", "%nonassoc <; X -> n | X < X"),
            "the LALR(1) tables are bisimilar after precedence");
}

TEST(Compare, FindsAShortestWord) {
  EXPECT_EQ(verdict("S -> a S b | ε", "S -> a S b | a b"), "0: ε");
  EXPECT_EQ(verdict("S -> a S b | ε", "S -> a S b | ε | c"), "1: c");
  EXPECT_EQ(verdict("S -> S", "S -> a"), "1: a");
}

TEST(Compare, HonoursPrecedence) {
  EXPECT_EQ(verdict("%nonassoc <; E -> E < E | n", "E -> E < E | n"), "1: n < n < n");
  EXPECT_EQ(verdict("%left a; S -> A a | a a b; A -> a", "S -> A a | a a b; A -> a"), "1: a a b");
}

TEST(Compare, SaysHowFarItLooked) {
  EXPECT_EQ(verdict("S -> S S | ( S ) | ε", "S -> ( S ) S | ε"), "up to 6");
  EXPECT_EQ(verdict("S -> a a a S | ε", "S -> a a a | ε", 4), "up to 4");
}

TEST(Compare, AimsPastWhatItCanList) {
  const std::string common =
      "S -> W W W W W W ( T ) | W; T -> S | x U; W -> a | b | c | d | e | f | g | h | i | j | [ S "
      "]";
  EXPECT_EQ(verdict(common + "; U -> y", common + "; U -> y | z z", 100),
            "1: a a a a a a ( x z z )");
}

std::string exposed_claim(decltype(ComparisonEngine::compare) liar) {
  const GrammarCase sample = case_of("S -> a b");
  Budget budget(ample_steps);
  EXPECT_EQ(describe(comparisons_hold(sample, {}, budget)), "agree");
  return describe(comparisons_hold(sample, {liar}, budget));
}

template <Comparison (*Claim)()>
Comparison always(const Language&, const Language&, const Question&, const ComparisonLimits&,
                  const Probe&) {
  return Claim();
}
Comparison equal() { return {.because = "so"}; }
Comparison different() { return {.word = Word{0, 1}}; }
Comparison searched() { return {.checked_up_to = 2}; }

// An engine that answers another question than the one that it was asked.
template <void (*Alter)(Question&)>
Comparison mishearing(const Language& first, const Language& second, const Question& asked,
                      const ComparisonLimits& limits, const Probe& probe) {
  Question question = asked;
  Alter(question);
  return compare_languages(first, second, question, limits, probe);
}
void turn_around(Question& question) { question.only = 1 - question.only.value(); }
void forget_trees(Question& question) { question.trees.reset(); }
Comparison ignoring_yacc(const Language& first, const Language& second, const Question& question,
                         const ComparisonLimits& limits, const Probe& probe) {
  return compare_languages(Language(first.grammar(), {}, first.engine()),
                           Language(second.grammar(), {}, first.engine()), question, limits, probe);
}

TEST(CompareProperty, ExposesAnEngineThatIgnoresAnOption) {
  const auto exposes = [](const char* rules, decltype(ComparisonEngine::compare) liar,
                          const char* options) {
    Budget budget(ample_steps);
    EXPECT_EQ(describe(narrower_comparisons_hold(case_of(rules), {}, budget)), "agree");
    const std::string said = describe(narrower_comparisons_hold(case_of(rules), {liar}, budget));
    EXPECT_NE(said.find(options), std::string::npos) << said;
  };
  exposes("S -> a b a | b b", mishearing<turn_around>, "with --only removed:");
  exposes("S -> S a | a | a a a", mishearing<forget_trees>, "with --trees:");
  exposes("S -> a a a | A a; A -> a | ε", ignoring_yacc, "with --conflicts yacc:");
}

TEST(CompareProperty, ExposesEachFalseVerdict) {
  const std::string reversed =
      "beside the grammar with its right sides reversed: a b is in just one";
  EXPECT_EQ(exposed_claim(always<equal>), reversed + " | equal, because so");
  EXPECT_EQ(exposed_claim(always<searched>), reversed + " | the same up to 2");
  EXPECT_EQ(
      exposed_claim(always<different>),
      "beside the grammar with its rules in reverse order: a b is no such witness | different");
}

}  // namespace
}  // namespace parsecheck::tests
