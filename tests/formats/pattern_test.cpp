#include "formats/regex/pattern.hpp"

#include <gtest/gtest.h>

#include "tests/formats/reading.hpp"

namespace parsecheck::tests {
namespace {

using Pairs = std::vector<std::pair<std::string, std::string>>;

Regex pattern(const std::string& text) { return read_pattern({"p", text}); }
std::string refusal(const std::string& text) {
  return error_of([&] { pattern(text); });
}

TEST(Pattern, RepeatsBindTighterThanSequencesAndThoseThanChoices) {
  using enum Regex::Kind;
  const Regex a{.kind = bytes, .bytes = ByteSet::of('a')};
  const Regex twice{.kind = repeat, .parts = {a}, .min = 2, .max = Regex::unbounded};
  const Regex first{.kind = sequence, .parts = {{.kind = text_start}, a, twice}};
  EXPECT_EQ(pattern("^aa{2,}|(?:a)|"), (Regex{.kind = choice, .parts = {first, a, Regex{}}}));
}

TEST(Pattern, IsShownAsAPersonWouldWriteItAndReadsBack) {
  const Pairs cases{{"", "()"},
                    {"(a|)b", "(a|())b"},
                    {"((a))(?:bc)*|(d)", "a(bc)*|d"},
                    {"a**", "(a*)*"},
                    {"a{0,1}b{1,}c{1}d{0}e{2,3}", "a?b+c{1}d{0}e{2,3}"},
                    {"[]a]", R"([\]a])"},
                    {"[^]a]", R"([^\]a])"},
                    {"[a-]", R"([\-a])"},
                    {"[--/]", R"([\--/])"},
                    {"[abc][ab][^\\n]", "[a-c][ab]."},
                    {"[[:xdigit:][.z.][=x=]]", "[0-9A-Fa-fxz]"},
                    {R"(\d\w\s[\D])", R"([0-9][0-9A-Z_a-z][\t-\r ][^0-9])"},
                    {R"([\x41-\x43]\f\v)", R"([A-C]\x0c\x0b)"},
                    {R"([^\s\S])", R"([^\x00-\xff])"},
                    {"a)]}", R"(a\)]})"},
                    {"é", R"(\xc3\xa9)"}};
  for (const auto& [typed, shown] : cases) {
    EXPECT_EQ(show_pattern(pattern(typed)), shown);
    EXPECT_EQ(pattern(shown), pattern(typed)) << typed;
  }
}

TEST(Pattern, EveryByteReadsBackAloneAndInBrackets) {
  for (unsigned value = 0; value < 256; ++value) {
    const ByteSet one = ByteSet::of(static_cast<std::uint8_t>(value));
    for (const ByteSet& bytes : {one, ~one, one | ByteSet::of('['), one | ByteSet::of(':')}) {
      EXPECT_EQ(pattern(show_bytes(bytes)).bytes, bytes) << value;
    }
  }
}

TEST(Pattern, IsRefusedWithThePlaceAndTheCause) {
  const Pairs cases{{"a(b", "2: this ( is never closed"},
                    {"a[]", "2: this [ is never closed"},
                    {"a|*", "3: there is nothing to repeat"},
                    {"a{,3}", "2: a repeat is written"},
                    {"a{", "2: a repeat is written"},
                    {"a{3,2}", "2: this repeat's least count"},
                    {"[z-a]", "2: this range runs backwards"},
                    {"[a-\\d]", "2: a range cannot end in a class"},
                    {"[[:word:]]", "2: there is no class"},
                    {"[[.NIL.]]", "2: a collating element"},
                    {"a\\", "2: the pattern ends in a backslash"},
                    {"\\x4", "1: \\x takes two hex digits"},
                    {"(a)\\1", "4: a back-reference"},
                    {"(?=a)", "1: lookaround"},
                    {"(?<!a)", "1: lookaround"},
                    {"a+?", "2: a lazy quantifier"},
                    {"a{2}+", "2: a possessive quantifier"},
                    {"\\b", "1: a word boundary"},
                    {"\\<", "1: a word boundary"},
                    {"(?i)a", "1: a flag"},
                    {"\\p{L}", "1: a Unicode class"},
                    {"[\\h]", "2: the escape \\h"}};
  for (const auto& [typed, message] : cases) {
    EXPECT_EQ(refusal(typed).substr(4, message.size()), message) << typed;
  }
}

TEST(Pattern, HasLimits) {
  EXPECT_EQ(refusal(std::string(1000, '(') + std::string(1000, ')')), "no error");
  EXPECT_EQ(refusal("a{100000}"), "no error");
  const Pairs cases{{std::string(100'000, '('), "limit of 1,000"},
                    {"a" + std::string(100'000, '*'), "limit of 1,000"},
                    {"a{100001}", "limit of 100,000"},
                    {"a{98765432109876543210}", "limit of 100,000"},
                    {"((a{1000}){1000}){1000}", "limit of 2,000,000 subexpressions"}};
  for (const auto& [typed, limit] : cases) EXPECT_TRUE(refusal(typed).ends_with(limit)) << limit;
}

TEST(Pattern, TextOfAnyBytesIsShownInQuotes) {
  EXPECT_EQ(show_text(std::string("a \"\\\n\0\xff", 7)), R"("a \"\\\n\x00\xff")");
}

}  // namespace
}  // namespace parsecheck::tests
