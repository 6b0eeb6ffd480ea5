#include <gtest/gtest.h>

#include "formats/peg/peg.hpp"
#include "fuzz/peg/peg.hpp"
#include "optimized/peg/packrat.hpp"
#include "reference/peg/peg.hpp"
#include "tests/support/engines.hpp"

namespace parsecheck::tests {
namespace {

ExpressionGrammar peg_from(const std::string& rules) { return read_peg({"rules", rules}); }

// -1 for a failure. Both engines must give the same.
int peg_consumes(const std::string& rules, std::u32string_view text) {
  Budget budget(ample_steps);
  const auto end = reference::match_peg(peg_from(rules), text, budget).end;
  EXPECT_EQ(optimized::match_peg(peg_from(rules), text, budget).end, end) << rules;
  return end ? static_cast<int>(*end) : -1;
}

TEST(Peg, NeverGoesBackIntoAChoiceOrARepeat) {
  EXPECT_EQ(peg_consumes("S <- 'a' / 'ab'", U"ab"), 1);
  EXPECT_EQ(peg_consumes("S <- ('a' / 'ab') 'c'", U"abc"), -1);
  EXPECT_EQ(peg_consumes("S <- 'a'* 'a'", U"aaa"), -1);
  EXPECT_EQ(peg_consumes("S <- ('a' 'b'){1,2}", U"ababab"), 4);
  EXPECT_EQ(peg_consumes("S <- ('a'?)+", U""), 0);
  EXPECT_EQ(peg_consumes("S <- [^a] 'é'", U"\U0001F600é"), 2);
}

TEST(Peg, CountsThreeLettersWithAPredicate) {
  const std::string rules = "S <- &(A !'b') 'a'* B !.; A <- ('a' A 'b')?; B <- ('b' B 'c')?";
  EXPECT_EQ(peg_consumes(rules, U"aabbcc"), 6);
  EXPECT_EQ(peg_consumes(rules, U"aabbc"), -1);
  EXPECT_EQ(peg_consumes(rules, U"abbcc"), -1);
}

TEST(Peg, GrowsASeed) {
  EXPECT_EQ(peg_consumes("A <- B / 'a'; B <- A 'a'", U"aaa"), 3);
  EXPECT_EQ(peg_consumes("E <- E '+' T / T; T <- T '*' 'n' / 'n'", U"n*n+n*n+"), 7);
  EXPECT_EQ(peg_consumes("S <- S 'a'", U"aa"), -1);
}

TEST(Peg, ThePackratParserIsLinearWhereBacktrackingIsExponential) {
  const std::u32string text = std::u32string(50'000, '(') + U'n' + std::u32string(50'000, ')');
  for (const char* rules : {"E <- T '+' E / T; T <- '(' E ')' / 'n'",
                            "E <- E '+' T / T; T <- T '*' F / F; F <- '(' E ')' / 'n'"}) {
    Budget budget(500 * text.size());
    EXPECT_EQ(optimized::match_peg(peg_from(rules), text, budget).end, text.size());
  }
}

TEST(Peg, OnlyLeftRecursionWithOneHeadIsAgreedOn) {
  const auto verdict = [](const std::string& rules) {
    const PegShape shape = peg_shape(peg_from(rules));
    return std::string(shape.is_disputed ? "disputed" : shape.left_recursion ? "agreed" : "none");
  };
  EXPECT_EQ(verdict("S <- 'a' S / 'b'"), "none");
  EXPECT_EQ(verdict("S <- A S / 'b'; A <- !'a'"), "agreed");
  EXPECT_EQ(verdict("S <- A / B / 'a'; A <- S 'a'; B <- S 'b'"), "agreed");
  EXPECT_EQ(verdict("E <- E '+' T / T; T <- T '*' 'n' / 'n'"), "agreed");
  EXPECT_EQ(verdict("S <- A 'a'; A <- A 'b' / S / 'a'"), "disputed");
  EXPECT_EQ(verdict("S <- A B; A <- B / 'a'; B <- A 'a'"), "disputed");
  EXPECT_EQ(verdict("S <- !S 'a'"), "disputed");
  EXPECT_EQ(verdict("S <- ('a'?){2}"), "disputed");
}

TEST(Peg, EachCheckExposesAnEngineThatLies) {
  const PegCase sample{peg_from("S <- A 'b'?; A <- 'a'"), {U"ac"}};
  const PegEngine liar = [](const ExpressionGrammar&, std::u32string_view, Budget&) {
    return PegMatch{};
  };
  for (const Check& check : peg_checks()) EXPECT_EQ(describe(check.run(sample)), "agree");
  for (const Check& check : peg_checks_of(liar)) {
    EXPECT_TRUE(std::holds_alternative<Mismatch>(check.run(sample))) << check.name;
  }
}

TEST(Peg, BadNotationIsRefusedWithItsPlace) {
  for (const auto& [rules, message] : std::vector<std::pair<std::string, std::string>>{
           {"", "1:1: expected a rule"},
           {"S <- ('a'", "1:6: this parenthesis is never closed"},
           {"S <- 'a\\", "1:8: expected an escape"},
           {"S <- '\\uD800'", "1:7: no character has this number"},
           {"S <- [b-a]", "1:7: this range runs backwards"},
           {"S <- 'a'{2,1}", "1:9: the smaller count must come first"},
           {"S <- 'a' | 'b'", "1:10: expected a name"},
           {"S <- 'a'\nS <- 'b'", "2:1: another rule has this name"},
           {"S <- " + std::string(5000, '('), "nested too deeply"}}) {
    try {
      peg_from(rules);
      ADD_FAILURE() << rules;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(message), std::string::npos) << error.what();
    }
  }
}

}  // namespace
}  // namespace parsecheck::tests
