#include "fuzz/recognizer/properties.hpp"

#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

std::string objection_to_suite(const SuiteEngine& liar, const std::string& text, std::size_t k) {
  Budget budget(ample_steps);
  EXPECT_EQ(describe(suites_hold(case_of(text, {}, k), {}, budget)), "agree");
  return describe(suites_hold(case_of(text, {}, k), liar, budget));
}

template <void (*Change)(Cover&)>
std::string on_changed_cover(const std::string& text = "S -> a | b b", std::size_t k = 1) {
  const auto changed = [](const SuiteSource& source, std::size_t rules, std::size_t length) {
    Cover cover = covering_sentences(source, rules, length);
    Change(cover);
    return cover;
  };
  return objection_to_suite({.cover = changed}, text, k);
}

void cut_a_sentence(Cover& cover) { cover.sentences.back().word.pop_back(); }
void misspell_a_sentence(Cover& cover) { cover.sentences.back().text = "a"; }
void drop_a_sentence(Cover& cover) { cover.sentences.pop_back(); }
void forget_a_path(Cover& cover) { cover.covered_paths = --cover.paths; }
void miss_a_rule(Cover& cover) { cover.missed_rules = {0}; }
void cover_only_the_rules(Cover& cover) { cover.sentences = {{{0, 1}, "a b"}}; }

TEST(SuiteProperty, ExposesWrongTests) {
  EXPECT_EQ(on_changed_cover<cut_a_sentence>(), "b is rejected | a sentence");
  EXPECT_EQ(on_changed_cover<misspell_a_sentence>(), R"(a text of b b | "a")");
  const auto a_sentence = [](const SuiteSource&, std::size_t) {
    return std::vector<SuiteTest>{{{0}, "a"}};
  };
  EXPECT_EQ(objection_to_suite({.misses = a_sentence}, "S -> a", 1), "a is accepted | a near miss");
}

TEST(SuiteProperty, ExposesWrongScreening) {
  const auto accepts_all = [](optimized::EarleyAutomaton&, const Word&, Budget&) {
    return ParseResult{.accept = true};
  };
  const GrammarCase sample = case_of("S -> a S b | ε", {"a b", "a a b b", "a a b"}, 1);
  Budget budget(ample_steps);
  EXPECT_EQ(describe(suites_hold(sample, {}, budget)), "agree");
  EXPECT_EQ(describe(suites_hold(sample, {.screen = accepts_all}, budget)),
            "an error at 3, where one of b may come for a a b | accept");
}

TEST(SuiteProperty, ExposesWrongCoverage) {
  EXPECT_EQ(on_changed_cover<drop_a_sentence>(), "no sentence has S -> b b | it is covered");
  EXPECT_EQ(on_changed_cover<forget_a_path>(), "2 paths of 1 rules | 1");
  EXPECT_EQ(on_changed_cover<miss_a_rule>(), "a sentence with S -> a | none");
  EXPECT_EQ(on_changed_cover<cover_only_the_rules>("S -> A A; A -> a | b", 2),
            "the sentences have 2 paths of 2 rules | 4");
}

}  // namespace
}  // namespace parsecheck::tests
