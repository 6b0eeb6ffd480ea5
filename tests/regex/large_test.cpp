#include <gtest/gtest.h>

#include <random>
#include <set>

#include "formats/regex/pattern.hpp"
#include "optimized/regex/automata.hpp"
#include "optimized/regex/matcher.hpp"

namespace parsecheck::optimized {
namespace {

Regex regex_of(const std::string& pattern) { return read_pattern({"pattern", pattern}); }

std::string random_text(std::mt19937& random, std::size_t length, unsigned letters) {
  std::string text(length, 'a');
  for (char& letter : text) letter += random() % letters;
  return text;
}

bool accepts(const auto& table, const Dfa& dfa, const std::string& text) {
  StateId state = dfa.start();
  for (const char byte : text) state = table.next(state, byte);
  return dfa.label(state) != rejecting;
}

class LargeRegex : public testing::Test {
 protected:
  Dfa dfa_of(const std::string& pattern) { return minimal_dfa(regex_of(pattern), budget); }

  // At one step for each 8 bytes of memory, this budget allows 200 MB.
  Budget budget{25'000'000};
  std::mt19937 random{1};
};

TEST_F(LargeRegex, TheNineteenthLetterFromTheEndNeedsHalfAMillionStates) {
  const Dfa dfa = dfa_of("(a|b)*a(a|b){18}");
  EXPECT_EQ(dfa.state_count(), 524'288);
  EXPECT_EQ(dfa.class_count, 3);
}

TEST_F(LargeRegex, EveryRouteGivesTheSameValue) {
  const Regex regex = regex_of("(a|b)*a(a|b){10}");
  const Dfa dfa = minimal_dfa(regex, budget);
  EXPECT_EQ(dfa.state_count(), 2048);
  EXPECT_TRUE(minimize(determinize(dot_nfa(regex, budget), budget), budget) == dfa);
  EXPECT_TRUE(dfa_of("(a*b*)*a(a|b){10}|b*a{11}") == dfa);
}

TEST_F(LargeRegex, CountsAroundTheWidthOfAMachineWord) {
  for (StateId count = 60; count <= 67; ++count) {
    EXPECT_EQ(dfa_of("a{" + std::to_string(count) + "}").state_count(), count + 1);
    EXPECT_EQ(dfa_of("(a?){" + std::to_string(count) + "}").state_count(), count + 1);
  }
}

TEST_F(LargeRegex, AChoiceOfTenThousandWordsHasAStateForEachSetOfEndings) {
  std::set<std::string> words;
  while (words.size() < 10'000) words.insert(random_text(random, 3 + random() % 6, 26));
  std::string pattern;
  std::map<std::string, std::string> endings;
  for (const std::string& word : words) {
    pattern += (pattern.empty() ? "" : "|") + word;
    for (std::size_t i = 0; i <= word.size(); ++i)
      endings[word.substr(0, i)] += word.substr(i) + ",";
  }
  std::set<std::string> distinct;
  for (const auto& [prefix, ending] : endings) distinct.insert(ending);

  const Dfa dfa = dfa_of(pattern);
  EXPECT_EQ(dfa.state_count(), distinct.size());
  const PackedTable table = pack_table(dfa, budget);
  EXPECT_LT(table.entries.size(), dfa.targets.size() / 8);
  for (const std::string& word : words) {
    ASSERT_TRUE(accepts(table, dfa, word)) << word;
    ASSERT_EQ(accepts(table, dfa, word + "e"), words.contains(word + "e")) << word;
  }
}

TEST_F(LargeRegex, ACountedRangeTakesLinearWork) {
  const Regex regex = regex_of("[a-z]{1,30000}");
  EXPECT_EQ(minimal_dfa(regex, budget).state_count(), 30'001);
  EXPECT_EQ(determinize(dot_nfa(regex, budget), budget).state_count(), 30'001);
  EXPECT_EQ(glushkov_nfa(regex, budget).states.size(), 30'001);
}

TEST_F(LargeRegex, EachByteMayHaveItsOwnClass) {
  Regex all_bytes;
  for (unsigned byte = 0; byte < 256; ++byte) {
    all_bytes.parts.push_back({.kind = Regex::Kind::bytes, .bytes = ByteSet::of(byte)});
  }
  const Dfa dfa = minimal_dfa(all_bytes, budget);
  EXPECT_EQ(dfa.class_count, 256);
  EXPECT_EQ(shortest_word(dfa, budget).value().size(), 256);
  EXPECT_TRUE(minimize(complement(complement(dfa, budget), budget), budget) == dfa);
}

TEST_F(LargeRegex, TheBudgetStopsAnExponentialDfa) {
  for (const char* pattern : {"(a|b)*a(a|b){40}", "(a|b)*a(a|b){100}"}) {
    Budget small(1'000'000);
    EXPECT_THROW(minimal_dfa(regex_of(pattern), small), OutOfBudget) << pattern;
  }
}

TEST_F(LargeRegex, TheBudgetStopsNestedCountsOfNothing) {
  Regex regex;
  for (int depth = 0; depth < 4; ++depth) {
    regex = {.kind = Regex::Kind::repeat, .parts = {regex}, .min = 1000, .max = 1000};
  }
  const auto finishes = [&](auto construct) {
    return within(100'000, [&](Budget& small) { return construct(regex, small); }).has_value();
  };
  EXPECT_FALSE(finishes(dot_nfa));
  EXPECT_FALSE(finishes(glushkov_nfa));
  EXPECT_FALSE(finishes(minimal_dfa));
}

TEST_F(LargeRegex, MatchingAnswersWhereTheDfaCannotBeBuilt) {
  Matcher matcher(regex_of("(a|b)*a(a|b){100}"), budget, 100'000);
  const std::string text = random_text(random, 5'000, 2);
  EXPECT_TRUE(matcher.full_match(text + "a" + std::string(100, 'b'), budget));
  EXPECT_FALSE(matcher.full_match(text + "b" + std::string(100, 'a'), budget));
  EXPECT_EQ(matcher.search("cc" + text + "a" + std::string(200, 'b'), budget), (Span{2, 5'103}));
  EXPECT_GT(matcher.flushes(), 0);
}

TEST_F(LargeRegex, ASearchDoesNotStartAgainAtEachByte) {
  Matcher matcher(regex_of("a*b|c"), budget);
  EXPECT_EQ(matcher.search(std::string(1'000'000, 'a') + "c", budget),
            (Span{1'000'000, 1'000'001}));
}

TEST_F(LargeRegex, AMatcherSurvivesRunningOutAtAnyStep) {
  for (std::uint64_t steps = 0; steps < 300; ++steps) {
    Matcher matcher(regex_of("(a|b)*a(a|b){3}$"), budget);
    EXPECT_FALSE(within(steps, [&](Budget& small) { return matcher.search("cbbabab", small); }));
    EXPECT_EQ(matcher.search("cbbabab", budget), (Span{1, 7})) << steps;
  }
}

TEST_F(LargeRegex, AShortWitnessIsFoundWithoutEitherDfa) {
  EXPECT_EQ(equivalence_witness(regex_of("(a|b)*a(a|b){100}|b[^a]c"),
                                regex_of("(a|b)*a(a|b){99}|b[0-9]c"), budget),
            "bbc");
}

}  // namespace
}  // namespace parsecheck::optimized
