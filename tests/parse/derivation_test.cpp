#include "optimized/parse/parse.hpp"

#include "oracle/parse/properties.hpp"
#include "reference/parse/parse.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

void expect_language(const std::string& text, std::size_t length,
                     const std::vector<std::string>& words) {
  const Grammar grammar = grammar_of(text);
  Budget budget(ample_steps);
  EXPECT_EQ(reference::words_up_to(grammar, length, budget), words_of(grammar, words)) << text;
  EXPECT_EQ(optimized::words_up_to(grammar, length, budget), words_of(grammar, words)) << text;
}

TEST(Language, HasTheWorkedValues) {
  expect_language("Z -> S | ε; S -> B A S c | a S a; A -> b A b; B -> c B c | ε", 6, {""});
  for (const std::string rules : {"A b b | b", "b b A | b", "b A b | b"}) {
    expect_language("S -> a A c; A -> " + rules, 6, {"a b c", "a b b b c"});
  }
  expect_language("S -> a B; B -> B", 3, {});
  expect_language("S -> S S | S | a | ε", 2, {"", "a", "a a"});
  expect_language("S -> a", 0, {});
}

TEST(Derivations, CorrespondToTrees) {
  const Grammar grammar = grammar_of("S -> A B; A -> a; B -> b");
  const Word word = word_of(grammar, "a b");
  const Tree tree{{0, 1, 2}};
  Budget budget(ample_steps);
  for (const auto& [side, derivation] : {std::pair(Side::leftmost, Derivation{0, 1, 2}),
                                         std::pair(Side::rightmost, Derivation{0, 2, 1})}) {
    EXPECT_EQ(reference::derivations(grammar, side, 3, budget), (Derivations{{derivation, word}}));
    EXPECT_EQ(optimized::derivations(grammar, side, 3, budget), (Derivations{{derivation, word}}));
    EXPECT_TRUE(optimized::derivations(grammar, side, 2, budget).empty());
    EXPECT_EQ(reference::tree_of(grammar, derivation, side), tree);
    EXPECT_EQ(optimized::derivation_of(grammar, tree, side), derivation);
  }
  EXPECT_FALSE(reference::tree_of(grammar, {0, 2, 1}, Side::leftmost));
  EXPECT_FALSE(reference::tree_of(grammar, {0, 1, 2}, Side::rightmost));
}

TEST(Derivations, AreAsManyAsTheTrees) {
  const Grammar grammar = grammar_of("E -> E + E | a");
  const Word word = word_of(grammar, "a + a + a + a");
  Budget budget(ample_steps);
  for (const Side side : {Side::leftmost, Side::rightmost}) {
    for (const auto list : {reference::derivations, optimized::derivations}) {
      const Derivations all = list(grammar, side, 7, budget);
      EXPECT_EQ(std::ranges::count(all, word, &Derivations::value_type::second), 5);
    }
  }
}

std::string judged(decltype(languages_agree) property, const GrammarCase& sample,
                   const DerivationEngine& liar) {
  Budget budget(ample_steps);
  EXPECT_EQ(describe(property(sample, optimized_derivation_engine(), budget)), "agree");
  return describe(property(sample, liar, budget));
}

TEST(DerivationProperties, ExposeAWrongLanguage) {
  DerivationEngine liar = optimized_derivation_engine();
  liar.words_up_to = [](const Grammar&, std::size_t, Budget&) { return WordSet{Word{}}; };
  EXPECT_EQ(judged(languages_agree, case_of("S -> a"), liar), "a language without ε | one with it");
  EXPECT_EQ(judged(languages_agree, case_of("S -> a | ε"), liar),
            "a language with a | one without it");

  liar = optimized_derivation_engine();
  liar.parser = [](const Grammar&, Budget&) -> WordParser {
    return [](const Word&, std::size_t, Budget&) { return ParseResult{.accept = true}; };
  };
  EXPECT_EQ(judged(languages_agree, case_of("S -> a", {"a a"}), liar), "reject a a | accept");
}

TEST(DerivationProperties, ExposeTheWrongSide) {
  const GrammarCase sample = case_of("S -> A B; A -> a; B -> b");
  DerivationEngine liar = optimized_derivation_engine();
  liar.derivations = [](const Grammar& grammar, Side, std::size_t steps, Budget& budget) {
    return optimized::derivations(grammar, Side::leftmost, steps, budget);
  };
  EXPECT_EQ(judged(derivations_agree, sample, liar),
            "nothing by the rightmost derivation [0 1 2] | a b");

  liar = optimized_derivation_engine();
  liar.derivation_of = [](const Grammar&, const Tree& tree, Side) { return tree.rules; };
  EXPECT_EQ(judged(derivations_agree, sample, liar),
            "the rightmost derivation [0 2 1] of S(A(a) B(b)) | the rightmost derivation [0 1 2]");
}

}  // namespace
}  // namespace parsecheck::tests
