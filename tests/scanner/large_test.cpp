#include <gtest/gtest.h>

#include <random>

#include "formats/regex/pattern.hpp"
#include "optimized/scanner/scan.hpp"

namespace parsecheck::optimized {
namespace {

Scanner scanner_of(const std::vector<std::string>& patterns) {
  Scanner scanner;
  for (const std::string& pattern : patterns) {
    scanner.rules.push_back({.pattern = read_pattern({"rule", pattern})});
  }
  return scanner;
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string result;
  for (std::size_t i = 0; i < times; ++i) result += text;
  return result;
}

std::optional<ScanResult> scan_within(std::uint64_t steps, const Scanner& scanner,
                                      const std::string& text, const ScanOptions& options) {
  return within(steps, [&](Budget& budget) { return scan(scanner, text, options, budget); });
}

TEST(LargeScan, OnlyBackingUpIsQuadratic) {
  const Scanner scanner = scanner_of({"ab", "(ab)*c"});
  const std::string text = repeated("ab", 100'000);
  const std::uint64_t steps = 20 * text.size();
  EXPECT_FALSE(scan_within(steps, scanner, text, {ScanMethod::backing_up}));
  for (const ScanMethod method : {ScanMethod::memoized, ScanMethod::fastest}) {
    const ScanResult result = scan_within(steps, scanner, text, {method}).value();
    EXPECT_EQ(result.count, 100'000);
    EXPECT_EQ(result.tokens.back(), (Token{0, 199'998, 200'000}));
  }
}

TEST(LargeScan, FailuresInSeveralStatesAtOnePlaceAreAllRemembered) {
  const std::string text(100'000, 'a');
  const auto result = scan_within(50 * text.size(), scanner_of({"a", "(a{7})*b"}), text, {});
  EXPECT_EQ(result.value().count, text.size());
}

TEST(LargeScan, CountingCostsAStepForEachByteAndKeepsNoToken) {
  const Scanner scanner = scanner_of({"if", "[a-z]+", "[0-9]+", "[ \\n]+", "==?"});
  const std::string text = repeated("if iffy == 42\n", 100'000) + "?";
  const auto result = scan_within(text.size() + 10'000, scanner, text, {.count_only = true});
  EXPECT_EQ(result, (ScanResult{{}, 800'000, text.size() - 1}));
}

TEST(LargeScan, AllMethodsAgreeOnALongTextWithEveryFeature) {
  Scanner scanner = scanner_of({"a", "(a|b){2,90}c", "b+", "[abc\\n]", "\\n", "c", "(ab|ba)*cc"});
  scanner.conditions.push_back("OTHER");
  scanner.rules[0].line_start = true;
  scanner.rules[0].switch_to = 1;
  scanner.rules[2].trailing = read_pattern({"rule", "ba*\\n"});
  scanner.rules[3].conditions = scanner.rules[6].conditions = {0, 1};
  scanner.rules[6].switch_to = 0;
  std::mt19937 random(1);
  std::string text;
  while (text.size() < 10'000) {
    text += repeated(std::array{"a", "b", "ab", "c", "\n"}[random() % 5], 1 << random() % 7);
  }

  const ScanResult expected =
      scan_within(100'000'000, scanner, text, {ScanMethod::backing_up}).value();
  EXPECT_EQ(expected.tokens.back().end, text.size());
  for (const ScanMethod method : {ScanMethod::memoized, ScanMethod::fastest}) {
    for (const std::size_t cache_bytes : {0, 2'000, 1'000'000}) {
      EXPECT_TRUE(scan_within(100'000'000, scanner, text, {method, false, cache_bytes}) == expected)
          << cache_bytes;
    }
  }
}

TEST(LargeScan, ScansWhereTheDfaCannotBeBuilt) {
  const Scanner scanner = scanner_of({"(a|b)*a(a|b){40}", "a|b"});
  Budget small(1'000'000);
  EXPECT_THROW(scanner_dfa(scanner, 0, true, small), OutOfBudget);

  std::mt19937 random(1);
  std::string text;
  while (text.size() < 10'000) text += "ab"[random() % 2];
  text += "a" + std::string(41, 'b');
  const auto result = scan_within(10'000'000, scanner, text, {.cache_bytes = 100'000});
  EXPECT_EQ(result.value().tokens, (std::vector<Token>{{0, 0, 10'041}, {1, 10'041, 10'042}}));
}

}  // namespace
}  // namespace parsecheck::optimized
