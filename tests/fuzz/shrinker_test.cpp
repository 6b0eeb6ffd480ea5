#include "fuzz/shrinker.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "formats/regex/pattern.hpp"
#include "fuzz/kind.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

template <class Predicate>
GrammarCase shrunk(const GrammarCase& failing, Predicate fails) {
  const auto still_fails = [&](const Case& subject) -> std::optional<Mismatch> {
    if (fails(as<GrammarCase>(subject))) return Mismatch{};
    return std::nullopt;
  };
  return as<GrammarCase>(shrink(failing, {}, still_fails, [] { return false; }).back());
}

bool has_rule_of_three(const GrammarCase& subject) {
  return std::ranges::any_of(subject.grammar.rules,
                             [](auto& rule) { return rule.rhs.size() >= 3; });
}

TEST(Shrinker, KeepsOnlyWhatTheFailureNeeds) {
  const GrammarCase small =
      shrunk(case_of("E -> E + T | T; T -> T * F | F; F -> ( E ) | int", {"int", "int + int"}, 2),
             has_rule_of_three);
  ASSERT_EQ(small.grammar.rules.size(), 1U);
  EXPECT_EQ(small.grammar.rules[0].rhs.size(), 3U);
  EXPECT_TRUE(small.inputs.empty());
  EXPECT_EQ(small.k, 1U);
}

// Or a defect of empty rules, shrunk to S → ε | ε, would be counted under one of duplicate rules.
TEST(Shrinker, FillsEmptyRulesThatAreNeededOnlyForBeingEqual) {
  const StillFails has_twins = [](const Case& subject) -> std::optional<Mismatch> {
    const std::vector<Rule>& rules = as<GrammarCase>(subject).grammar.rules;
    if (std::set(rules.begin(), rules.end()).size() == rules.size()) return std::nullopt;
    return Mismatch{};
  };
  const Case smallest = shrink(case_of("S -> ε | ε"), {}, has_twins, [] { return false; }).back();
  EXPECT_EQ(as<GrammarCase>(smallest).grammar, grammar_of("S -> a | a"));
}

TEST(Shrinker, LeapsToOneNormalFormFromEveryShape) {
  // An ambiguous word, in a grammar without cycles and equal rules.
  const StillFails is_ambiguous = [](const Case& subject) -> std::optional<Mismatch> {
    const auto& [grammar, words, k] = as<GrammarCase>(subject);
    if (description_of(subject).shapes.contains({"duplicate rule"})) return std::nullopt;
    Budget budget(ample_steps);
    const WordParser parse = optimized_grammar_engine().parser(grammar, budget);
    for (std::size_t input = 0; input < words.size(); ++input) {
      if (parse(words[input], 3, budget).count == "2") return Mismatch{"", "", input};
    }
    return std::nullopt;
  };
  for (const Case failing :
       {case_of("S -> a S | a | ε", {"a"}), case_of("S -> a S | a a | a", {"a a"}),
        case_of("E -> E + E | n", {"n + n + n"}), case_of("S -> A | x y; A -> x y", {"x y"})}) {
    const Case end = shrink(failing, {"", "", 0}, is_ambiguous, [] { return false; }).back();
    EXPECT_EQ(as<GrammarCase>(end), case_of("S -> a | A; A -> a", {"a"}));
  }
}

TEST(Shrinker, KeepsACaseLargeWhenSizeIsTheCause) {
  std::string text = "S -> t0";
  for (int i = 1; i < 100; ++i) text += " | t" + std::to_string(i);
  const auto is_wide = [](const GrammarCase& subject) {
    return subject.grammar.terminal_count > 64;
  };
  EXPECT_EQ(shrunk(case_of(text), is_wide).grammar.terminal_count, 65U);
}

TEST(Shrinker, SimplifiesAPatternAndItsText) {
  const auto has_inner_anchor = [](const Case& subject) -> std::optional<Mismatch> {
    const auto& [pattern, texts, other] = as<RegexCase>(subject);
    const std::string shown = show_pattern(pattern);
    if (shown.find('{') == std::string::npos || shown.find('$') == std::string::npos) return {};
    const auto text = std::ranges::find(texts, 2U, &std::string::size);
    if (text == texts.end()) return {};
    return Mismatch{.expected = "", .got = "", .input = text - texts.begin()};
  };
  const RegexCase failing{read_pattern({"", "x*(y|[p-t]$z){3,9}.+"}), {"xyz", "\xff!"}, Regex{}};
  const auto small = as<RegexCase>(
      shrink(failing, *has_inner_anchor(failing), has_inner_anchor, [] { return false; }).back());
  EXPECT_EQ(small.pattern.parts, std::vector{Regex{.kind = Regex::Kind::text_end}});
  EXPECT_EQ(small.inputs, std::vector<std::string>{"aa"});
  EXPECT_FALSE(small.other);
}

TEST(Shrinker, StopsWhenAsked) {
  const Case failing = case_of("S -> a b c | d");
  const auto always = [](const Case&) { return std::optional(Mismatch{}); };
  EXPECT_EQ(shrink(failing, {}, always, [] { return true; }), std::vector{failing});
}

TEST(Shrinker, OffersOnlySimplerCases) {
  for (const CaseKind& type : all_kinds()) {
    if (type.checks == nullptr) continue;
    std::size_t offered = 0;
    for (std::uint64_t index = 0; index < 20; ++index) {
      const Case subject = random_case(type, 1, index);
      for (const Case& smaller : smaller_cases(subject)) {
        ++offered;
        ASSERT_TRUE(is_simpler(smaller, subject));
      }
    }
    EXPECT_GT(offered, 20U) << type.name;
  }
}

}  // namespace
}  // namespace parsecheck::tests
