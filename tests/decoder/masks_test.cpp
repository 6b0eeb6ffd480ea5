#include <gtest/gtest.h>

#include "formats/gbnf/gbnf.hpp"
#include "oracle/decoder/decoder.hpp"

namespace parsecheck::tests {
namespace {

ExpressionGrammar gbnf_rules(const std::string& text) { return read_gbnf_rules({"test", text}); }

void expect_mask(const std::string& gbnf, const std::string& prefix, const TokenList& vocabulary,
                 const std::optional<TokenMask>& expected) {
  for (const DecoderEngine& engine : {reference_decoder_engine(), optimized_decoder_engine()}) {
    Budget budget(10'000'000);
    EXPECT_EQ(engine.masks(gbnf_rules(gbnf), vocabulary, {prefix}, budget)[0], expected) << gbnf;
  }
}

TEST(Masks, TokensSpanRulesAndRounds) {
  expect_mask(R"x(root ::= "" | "(" root ")")x", "(", {"())", "()))", ")", ""}, TokenMask{{0, 2}});
  expect_mask(R"(root ::= ("a"{2}){0,2})", "a", {"a", "aaa", "aaaa"}, TokenMask{{0, 1}});
  expect_mask(R"(root ::= root "a" | "b")", "ba", {"aa", "b"}, TokenMask{{0}, true});
  expect_mask(R"(root ::= ("a"?){1000} "b")", "aa", {"ab", "ba"}, TokenMask{{0}});
}

TEST(Masks, TokensStartAndEndInsideCharacters) {
  expect_mask("root ::= [^é]", "", {"é", "\xC3", "\xA0", "\xED\xA0", "\xED", "\xC0", "\xF4\x90"},
              TokenMask{{1, 4}});
  expect_mask(R"(root ::= "é"+)", "é\xC3", {"\xA9\xC3", "\xA8", "é"}, TokenMask{{0}});
  expect_mask("root ::= [ࠀ-丰]", "", {"䀀", "丱", "\xE4\xB8", "\xE4\xB9"}, TokenMask{{0, 2}});
}

TEST(Masks, ARuleWithoutAWordAllowsNothing) {
  expect_mask("root ::= \"a\" loop | \"b\"\nloop ::= \"a\" loop", "", {"a", "b"}, TokenMask{{1}});
  expect_mask(R"(root ::= "a" [\uD800-\uDFFF])", "", {"a"}, std::nullopt);
}

TEST(Masks, ThePropertiesCatchAnEngineThatLies) {
  const DecoderEngine forgetful{[](const ExpressionGrammar& grammar, const TokenList& vocabulary,
                                   const std::vector<std::string>& texts, Budget& budget) {
    auto masks = optimized_decoder_engine().masks(grammar, vocabulary, texts, budget);
    masks[0] = TokenMask{};
    return masks;
  }};
  const DecoderCase subject{gbnf_rules(R"(root ::= "a")"), {"a"}, {{}}};
  for (const auto property : {masks_agree, gbnf_reads_back}) {
    Budget budget(1'000'000);
    EXPECT_TRUE(
        std::holds_alternative<Agree>(property(subject, optimized_decoder_engine(), budget)));
    EXPECT_TRUE(std::holds_alternative<Mismatch>(property(subject, forgetful, budget)));
  }
}

TEST(DecoderClaims, SeeLeftRecursionBehindAnEmptyPart) {
  const DecoderClaims claims{.left_recursion = false};
  EXPECT_TRUE(claims.objection_to(gbnf_rules(R"(root ::= "a"? root "b" | "c")")));
  EXPECT_FALSE(claims.objection_to(gbnf_rules(R"(root ::= "a" root "b" | "c")")));
}

}  // namespace
}  // namespace parsecheck::tests
