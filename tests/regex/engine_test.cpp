#include "reference/regex/regex.hpp"
#include "tests/regex/regexes.hpp"

namespace parsecheck::tests {
namespace {

class Regexes : public RegularEngineTest {
 protected:
  StateId states(const std::string& text) {
    return engine.minimal_dfa(pattern(text), budget).state_count();
  }
  TextMatch match(const std::string& text, const std::string& input) {
    return engine.matcher(pattern(text), budget)(input, budget);
  }
  std::optional<std::string> difference(const std::string& left, const std::string& right) {
    return engine.difference(pattern(left), pattern(right), budget);
  }
};
INSTANTIATE_TEST_SUITE_P(Engines, Regexes, testing::Values("reference", "optimized"),
                         [](const auto& instance) { return instance.param; });

TEST_P(Regexes, RememberingALetterDoublesTheStates) {
  for (unsigned n = 0; n <= 7; ++n) {
    EXPECT_EQ(states("(a|b)*a(a|b){" + std::to_string(n) + "}"), 2U << n);
  }
}

TEST_P(Regexes, CountNoDeadState) {
  EXPECT_EQ(states("(a|b)*abb"), 4U);
  EXPECT_EQ(states("()"), 1U);
  EXPECT_EQ(states("a{2,4}"), 5U);
  EXPECT_EQ(states("a^b"), 0U);
}

TEST_P(Regexes, EqualLanguagesHaveEqualMinimalDfas) {
  const auto dfa = [&](const char* text) { return engine.minimal_dfa(pattern(text), budget); };
  EXPECT_TRUE(dfa("(a*b*)*") == dfa("^[ab]*$"));
  EXPECT_TRUE(dfa("a(ba)*") == dfa("(ab)*a|c$c"));
  EXPECT_TRUE(dfa("a$b") == Dfa{});
  EXPECT_FALSE(dfa("a*") == dfa("b*"));
}

TEST_P(Regexes, WitnessesAreShortestAndReadable) {
  EXPECT_EQ(difference("(a|b)*", "(a*b*)*"), std::nullopt);
  EXPECT_EQ(difference("a*", "a+"), "");
  EXPECT_EQ(difference("(a|b)*", "b*a*"), "ab");
  EXPECT_EQ(difference(".", "[a-z]"), "A");
  EXPECT_EQ(difference(".", "[^a]|a"), "\n");
}

TEST_P(Regexes, SearchIsLeftmostThenLongest) {
  EXPECT_EQ(show_span(match("a|ab|bcd", "xabcd").search), "1-3");
  EXPECT_EQ(show_span(match("abcd|c", "abcd").search), "0-4");
  EXPECT_EQ(show_span(match("a*", "baa").search), "0-0");
  EXPECT_EQ(show_span(match("a{2,3}", "abaaaa").search), "2-5");
  EXPECT_EQ(show_span(match("c", "ab").search), "-");
}

TEST_P(Regexes, AnchorsHoldOnlyAtTheEndsOfTheText) {
  EXPECT_TRUE(match("$^", "").full);
  EXPECT_TRUE(match("(^|a){3}b", "ab").full);
  EXPECT_FALSE(match("(^a)*", "aa").full);
  EXPECT_EQ(show_span(match("^b|a$", "a\nb").search), "-");
  EXPECT_EQ(show_span(match("$", "ab").search), "2-2");
}

TEST_P(Regexes, NestedRepeatsDoNotBacktrack) {
  EXPECT_EQ(show_span(match("((a*)*|a)*b", std::string(100, 'a')).search), "-");
}

TEST(WordSets, FollowTheDefinition) {
  using Words = std::set<std::string>;
  Budget budget(ample_steps);
  const auto words = [&](const char* text) {
    return reference::words_up_to(pattern(text), "ab", 3, budget);
  };
  EXPECT_EQ(words("a*b|c"), (Words{"b", "ab", "aab"}));
  EXPECT_EQ(words("(a?){1000}"), (Words{"", "a", "aa", "aaa"}));
  EXPECT_EQ(words("(^a|b$)*"), (Words{"", "a", "b", "ab"}));
  EXPECT_EQ(words("a{4,}"), Words{});
}

}  // namespace
}  // namespace parsecheck::tests
