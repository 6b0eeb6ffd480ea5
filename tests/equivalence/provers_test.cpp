#include "fuzz/parser/checks.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

// What the property says of the first near-equal grammar on which it objects.
std::string objection_to_provers(void (*spoil)(EqualityProvers&), const std::string& text) {
  EqualityProvers liars;
  spoil(liars);
  Budget budget(ample_steps);
  Random random(1);
  for (int round = 0; round < 5; ++round) {
    for (const GrammarPair& pair : with_near_equals(case_of(text), random)) {
      EXPECT_EQ(describe(equality_proofs_hold(pair, {}, budget)), "agree");
      const Outcome outcome = equality_proofs_hold(pair, liars, budget);
      if (const auto* mismatch = std::get_if<Mismatch>(&outcome)) return mismatch->got;
    }
  }
  return "none";
}

TEST(ProversProperty, ExposesEachProver) {
  // No sentence is short enough to be listed.
  const std::string text = "S -> a a a a a A b b b b b; A -> a A | b";
  static constexpr auto yes = [](const Grammar&, const Grammar&, Budget&) { return true; };
  static constexpr auto derives = [](const Grammar&, const Grammar&, optimized::Relation, Budget&) {
    return true;
  };
  EXPECT_EQ(objection_to_provers([](EqualityProvers& it) { it.same_rules = yes; }, text),
            "equal, by the same rules");
  EXPECT_EQ(objection_to_provers([](EqualityProvers& it) { it.derivations = derives; }, text),
            "equal, by derivations");
  const auto by_equations = [](EqualityProvers& it) {
    it.equations = [](const Grammar&, const Grammar&, optimized::Relation, Budget&) {
      return optimized::EquationsCompared{.holds = true};
    };
  };
  EXPECT_EQ(objection_to_provers(by_equations, text), "equal, by equations");
}

TEST(ProversProperty, ExposesAProverThatProvesNothing) {
  const GrammarPair pair{grammar_of("S -> a S | b"), grammar_of("S -> a S | b")};
  const auto never = [](const Grammar&, const Grammar&, Budget&) { return false; };
  Budget budget(ample_steps);
  const std::string said = describe(equality_proofs_hold(pair, {.same_rules = never}, budget));
  EXPECT_TRUE(said.ends_with("only these do: derivations, equations")) << said;
}

TEST(ProversProperty, ExposesTablesThatBarTooMuch) {
  const GrammarPair pair{grammar_of("S -> a | b"), grammar_of("S -> a | b b")};
  const auto if_barred = [](const Grammar&, const LrTable&, const Grammar&, const LrTable&,
                            const optimized::TableMatch& match,
                            Budget&) { return !match.barred.empty(); };
  Budget budget(ample_steps);
  EXPECT_EQ(describe(equality_proofs_hold(pair, {}, budget)), "agree");
  EXPECT_TRUE(
      describe(equality_proofs_hold(pair, {.tables = if_barred}, budget)).ends_with("by tables"));
}

TEST(ProversProperty, ExposesAFalseWitness) {
  const auto spoil = [](EqualityProvers& it) {
    it.equations = [](const Grammar&, const Grammar&, optimized::Relation, Budget&) {
      return optimized::EquationsCompared{.regular = true, .word = Word(9, 0)};
    };
  };
  EXPECT_EQ(objection_to_provers(spoil, "S -> a b"), "in just one");
}

TEST(ProversProperty, ExposesTablesThatIgnorePrecedence) {
  const GrammarPair pair{grammar_of("%left <; E -> E < E | n"),
                         grammar_of("%nonassoc <; E -> E < E | n")};
  const auto by_rules = [](const Grammar& one, const LrTable&, const Grammar& other, const LrTable&,
                           const optimized::TableMatch&,
                           Budget&) { return one.rules == other.rules; };
  Budget budget(ample_steps);
  EXPECT_EQ(describe(equality_proofs_hold(pair, {}, budget)), "agree");
  const std::string said = describe(equality_proofs_hold(pair, {.tables = by_rules}, budget));
  EXPECT_TRUE(said.starts_with("n < n < n is in just one") && said.ends_with("by tables")) << said;
}

}  // namespace
}  // namespace parsecheck::tests
