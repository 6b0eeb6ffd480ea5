#include <gtest/gtest.h>

#include <algorithm>

#include "fuzz/parser/parser.hpp"
#include "harness/findings/groups.hpp"
#include "harness/findings/triage.hpp"
#include "reference/sets/sets.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

// When a planted fault rejects a sentence.
using Fault = std::function<bool(const Grammar&, const Word&, const Tree&)>;

Fault on_use_of(const std::function<bool(const Grammar&, const Rule&)>& is_odd) {
  return [=](const Grammar& grammar, const Word&, const Tree& tree) {
    return std::ranges::any_of(tree.rules,
                               [&](RuleId r) { return is_odd(grammar, grammar.rules[r]); });
  };
}

const std::map<std::string, Fault>& faults() {
  static const std::map<std::string, Fault> all{
      {"empty rule", on_use_of([](auto&, const Rule& r) { return r.rhs.empty(); })},
      {"long rule", on_use_of([](auto&, const Rule& r) { return r.rhs.size() >= 4; })},
      {"unit rule", on_use_of([](const Grammar& g, const Rule& r) {
         return r.rhs.size() == 1 && !g.is_terminal(r.rhs[0]);
       })},
      {"left recursion",
       on_use_of([](auto&, const Rule& r) { return r.rhs.size() > 1 && r.rhs[0] == r.lhs; })},
      {"right recursion",
       on_use_of([](auto&, const Rule& r) { return r.rhs.size() > 1 && r.rhs.back() == r.lhs; })},
      {"nullable prefix", on_use_of([](const Grammar& g, const Rule& r) {
         return r.rhs.size() > 1 && reference::symbol_facts(g).nullable[r.rhs[0]];
       })},
      {"empty word", [](auto&, const Word& w, auto&) { return w.empty(); }},
      {"doubled token",
       [](auto&, const Word& w, auto&) { return std::ranges::adjacent_find(w) != w.end(); }},
      {"long word", [](auto&, const Word& w, auto&) { return w.size() > 6; }},
      {"very long word", [](auto&, const Word& w, auto&) { return w.size() > 100; }},
      {"five rules", [](const Grammar& g, auto&, auto&) { return g.rules.size() >= 5; }},
      {"200 rules", [](const Grammar& g, auto&, auto&) { return g.rules.size() >= 200; }},
      {"token 64", [](auto&, const Word& w, auto&) {
         return std::ranges::any_of(w, [](Symbol token) { return token >= 64; });
       }}};
  return all;
}

class FaultyParser : public Examiner {
 public:
  explicit FaultyParser(std::vector<std::string> names) : names_(std::move(names)) {}

  Examination screen(const Case& subject, bool) override {
    const auto& [grammar, words, k] = as<GrammarCase>(subject);
    Budget budget(ample_steps);
    Examination examination;
    if (!optimized_grammar_engine().is_lr(grammar, LrMethod::lalr, 1, budget)) return examination;
    const WordParser parse = optimized_grammar_engine().parser(grammar, budget);
    for (std::size_t input = 0; input < words.size(); ++input) {
      const ParseResult truth = parse(words[input], 1, budget);
      for (const std::string& name : names_) {
        if (!truth.accept || !faults().at(name)(grammar, words[input], truth.trees[0])) continue;
        examination.record(Mismatch{"accept", name, input, Defect::rejects_sentence});
      }
    }
    return examination;
  }
  Examination probe(const Case& subject, const Mismatch&) override {
    ++probes;
    return screen(subject, false);
  }
  Examination confirm(const Case& subject, const Mismatch&) override {
    return screen(subject, false);
  }
  Seconds patience() const override { return {}; }

  int probes = 0;

 private:
  std::vector<std::string> names_;
};

std::vector<Group> groups_with(const std::vector<std::string>& names, std::uint64_t cases,
                               std::uint64_t seed) {
  FaultyParser parser(names);
  Triage triage(parser, {}, {});
  triage.require_headway();
  const ParserClaims claims{.grammar_class = *class_named("lalr")};
  const auto source = in_rotation(strategies_for(claims, seed), Search::random, seed);
  std::vector<Group> groups;
  for (std::uint64_t index = 0; index < cases; ++index) {
    const Case subject = source->at(index);
    const Examination examination = parser.screen(subject, false);
    for (const Mismatch& mismatch : examination.representatives(index)) {
      const auto finding = std::get<Finding>(triage.settle(subject, mismatch));
      merge_group(groups, finding);
    }
  }
  return groups;
}

// The fault behind each finding of a short run.
std::multiset<std::string> found_with(const std::vector<std::string>& names, std::uint64_t cases) {
  std::multiset<std::string> found;
  for (const Group& group : groups_with(names, cases, 1)) found.insert(group.finding.mismatch.got);
  return found;
}

TEST(Grouping, OneFaultGivesFewFindings) {
  for (const auto& [name, fault] : faults()) {
    EXPECT_EQ(found_with({name}, 58).size(), 1U) << name;
  }
}

TEST(Grouping, OneFaultHasTheSameTraitsUnderEverySeed) {
  for (const char* name : {"nullable prefix", "right recursion", "doubled token"}) {
    std::set<Traits> causes;
    for (const std::uint64_t seed : {2U, 3U}) {
      for (const Group& group : groups_with({name}, 30, seed)) causes.insert(group.cause.traits);
    }
    EXPECT_EQ(causes.size(), 1U) << name;
  }
}

TEST(Grouping, AKnownCauseResemblesALargerShapeThatHasAllItsTraits) {
  const Cause known(case_of("S -> a A; A -> ε", {"a"}), {});
  EXPECT_TRUE(known.resembles({case_of("S -> a A | b; A -> ε | c", {"a"}), {}}));
  EXPECT_FALSE(known.resembles({case_of("S -> a A | b; A -> c", {"b"}), {}}));
}

// The grammar that is left of one with 250 alternatives, and the probes that it took.
std::pair<Grammar, int> shrunk_choice(const std::string& fault) {
  Random random(1);
  const Case failing = with_words(choice_grammar(250, random), random);
  FaultyParser parser({fault});
  Triage triage(parser, {}, {});
  triage.require_headway();
  const auto verdict = triage.settle(failing, parser.screen(failing, false).mismatches.at(0));
  return {as<GrammarCase>(std::get<Finding>(verdict).subject).grammar, parser.probes};
}

TEST(Strategies, ReachPastEveryNumberThatFitsAByte) {
  const ParserClaims claims{.grammar_class = *class_named("lalr")};
  const auto source = in_rotation(strategies_for(claims, 1), Search::random, 1);
  Symbol most = 0;
  for (std::uint64_t index = 0; index < 500; ++index) {
    if (source->strategy(index) != "large grammars") continue;
    const Grammar grammar = as<GrammarCase>(source->at(index)).grammar;
    most = std::max(most, grammar.symbol_count() - grammar.terminal_count);
  }
  EXPECT_GT(most, 256U);
}

TEST(Triage, KeepsTheTerminalsThatAFaultNeedsWithoutTheirRules) {
  const Grammar grammar = shrunk_choice("token 64").first;
  EXPECT_EQ(grammar.rules.size(), 1U);
  EXPECT_EQ(grammar.terminal_count, 65U);
}

TEST(Triage, LeavesAGrammarThatHardlyShrinks) {
  const auto [grammar, probes] = shrunk_choice("200 rules");
  EXPECT_LT(grammar.rules.size(), 225U);
  EXPECT_LT(probes, 150);
}

TEST(Grouping, ALargeCaseNeverStandsForASmallOne) {
  GrammarCase large = case_of("S -> a a", {"a a"});
  const Cause small(large, {});
  large.grammar.rules[0].rhs = large.inputs[0] = Word(300, 0);
  EXPECT_FALSE(Cause(large, {}).explains(small));
}

TEST(Grouping, TwoFaultsOfOneKindGiveAFindingEach) {
  const std::vector<std::vector<std::string>> pairs{{"empty rule", "long rule"},
                                                    {"unit rule", "long word"},
                                                    {"left recursion", "right recursion"},
                                                    {"doubled token", "empty rule"},
                                                    {"empty rule", "token 64"}};
  for (const auto& pair : pairs) {
    // Only about every other large grammar is free of empty rules.
    const std::multiset<std::string> found = found_with(pair, pair[1] == "token 64" ? 200 : 88);
    EXPECT_EQ(found, std::multiset(pair.begin(), pair.end()));
  }
}

}  // namespace
}  // namespace parsecheck::tests
