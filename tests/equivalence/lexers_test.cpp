#include "oracle/equivalence/lexers.hpp"

#include "formats/regex/pattern.hpp"
#include "tests/support/engines.hpp"

namespace parsecheck::tests {
namespace {

// Each pattern gives the terminal of its position.
Lexicon lexer_of_patterns(const std::vector<std::string>& patterns) {
  Lexicon lexicon;
  for (const std::string& pattern : patterns) {
    lexicon.add({read_pattern({"pattern", pattern})}, {Symbol(lexicon.actions.size())});
  }
  return lexicon;
}

TEST(LexerProofs, SeeThroughSpelling) {
  Budget budget(ample_steps);
  const Lexicon letters = lexer_of_patterns({"[ab]+", "c"});
  EXPECT_TRUE(
      optimized::compare_lexers(letters, lexer_of_patterns({"(a|b)(b|a)*", "c"}), budget).equal);
  const auto compared =
      optimized::compare_lexers(letters, lexer_of_patterns({"[ab]", "c"}), budget);
  EXPECT_FALSE(compared.equal);
  EXPECT_EQ(compared.differences.at(0).text, "aa");
}

TEST(LexerProofs, NeedToKnowWhichTokensAreNeighbours) {
  Budget budget(ample_steps);
  const Lexicon one = lexer_of_patterns({"a", "b"});
  const Lexicon many = lexer_of_patterns({"a+", "b"});
  EXPECT_TRUE(optimized::follows_lexer(one, many, std::not_equal_to<>(), budget));
  EXPECT_FALSE(optimized::follows_lexer(one, many, [](Symbol, Symbol) { return true; }, budget));
  EXPECT_FALSE(optimized::follows_lexer(many, one, std::not_equal_to<>(), budget));
}

TEST(LexerProofs, AreHeldToTheReference) {
  const LexerPair pair{lexer_of_patterns({"a+", "b"}), lexer_of_patterns({"a", "b"})};
  const auto all_equal = [](const Lexicon&, const Lexicon&, Budget&) {
    return optimized::LexersCompared{.equal = true};
  };
  const auto all_follow = [](const Lexicon&, const Lexicon&, const optimized::Neighbours&,
                             Budget&) { return true; };
  const std::string truth = "the lexer and a changed copy of it differ on \"aa\" | ";
  Budget budget(ample_steps);
  EXPECT_EQ(describe(lexer_proofs_hold(pair, {}, budget)), "agree");
  EXPECT_EQ(describe(lexer_proofs_hold(pair, {.compare = all_equal}, budget)),
            truth + "they are equal");
  EXPECT_EQ(describe(lexer_proofs_hold(pair, {.follows = all_follow}, budget)),
            truth + "the copy follows it");
}

}  // namespace
}  // namespace parsecheck::tests
