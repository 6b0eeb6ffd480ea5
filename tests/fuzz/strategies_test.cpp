#include "fuzz/parser/parser.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "tests/support/engines.hpp"

namespace parsecheck::tests {
namespace {

// What a slow tool gets through in a default run.
const std::vector<GrammarCase>& first_cases() {
  static const std::vector<GrammarCase> cases = [] {
    const ParserClaims claims{.grammar_class = *class_named("lalr"), .precedence = true};
    const auto source = in_rotation(strategies_for(claims, 1), Search::random, 1);
    std::vector<GrammarCase> made;
    while (made.size() < 500) made.push_back(as<GrammarCase>(source->at(made.size())));
    return made;
  }();
  return cases;
}

bool some_case(const std::function<bool(const GrammarCase&)>& has_it) {
  return std::ranges::any_of(first_cases(), has_it);
}

bool has_parser(const Grammar& grammar) {
  Budget budget(ample_steps);
  return !optimized_grammar_engine().lr_summary(grammar, LrMethod::lalr, 1, budget).has_conflicts();
}

bool is_sentence(const Grammar& grammar, const Word& word) {
  Budget budget(ample_steps);
  return optimized_grammar_engine().parser(grammar, budget)(word, 0, budget).accept;
}

// The passes over the rules that find a new nullable symbol.
int rounds_for_nullable(const std::vector<Rule>& rules) {
  std::set<Symbol> nullable;
  const auto is_nullable = [&](Symbol symbol) { return nullable.contains(symbol); };
  for (int rounds = 0;; ++rounds) {
    const std::size_t before = nullable.size();
    for (const Rule& rule : rules) {
      if (std::ranges::all_of(rule.rhs, is_nullable)) nullable.insert(rule.lhs);
    }
    if (nullable.size() == before) return rounds;
  }
}

TEST(Strategies, NeedManyRoundsOfAFixedPointInEitherOrder) {
  for (const bool backwards : {false, true}) {
    EXPECT_TRUE(some_case([&](GrammarCase subject) {
      if (backwards) std::ranges::reverse(subject.grammar.rules);
      return rounds_for_nullable(subject.grammar.rules) > 20 && has_parser(subject.grammar);
    })) << backwards;
  }
}

TEST(Strategies, HideAConflictInALargeGrammar) {
  EXPECT_TRUE(some_case([](const GrammarCase& subject) {
    return subject.grammar.terminal_count > 64 && !has_parser(subject.grammar);
  }));
}

TEST(Strategies, FillBuffersExactlyAndOverfillThem) {
  for (const auto& bounds : {std::pair(64U, 64U), std::pair(256U, 256U), std::pair(513U, 2000U)}) {
    EXPECT_TRUE(some_case([&](const GrammarCase& subject) {
      return std::ranges::any_of(subject.inputs, [&](const Word& word) {
        return word.size() >= bounds.first && word.size() <= bounds.second &&
               is_sentence(subject.grammar, word);
      });
    })) << bounds.first;
  }
}

TEST(Strategies, PutPrecedenceBesideAConflictBetweenReductions) {
  const auto count = std::ranges::count_if(first_cases(), [](const GrammarCase& subject) {
    Budget budget(ample_steps);
    const LrSummary summary =
        optimized_grammar_engine().lr_summary(subject.grammar, LrMethod::lalr, 1, budget);
    return summary.reduce_reduce > 0 && summary.resolved > 0;
  });
  EXPECT_GE(count, 4);
}

// Taking the %prec off such rules brings a conflict back.
TEST(Strategies, NeedAPrecOnAnEmptyRuleAndOneThatNamesAnUnusedToken) {
  const auto is_needed = [](const std::function<bool(const Grammar&, const Rule&)>& is_odd) {
    return some_case([&](GrammarCase subject) {
      Grammar& grammar = subject.grammar;
      if (grammar.precedence.empty() || !has_parser(grammar)) return false;
      for (Rule& rule : grammar.rules) {
        if (rule.prec && is_odd(grammar, rule)) rule.prec.reset();
      }
      return !has_parser(grammar);
    });
  };
  EXPECT_TRUE(is_needed([](const Grammar&, const Rule& rule) { return rule.rhs.empty(); }));
  EXPECT_TRUE(is_needed([](const Grammar& grammar, const Rule& rule) {
    return std::ranges::none_of(grammar.rules, [&](const Rule& other) {
      return std::ranges::count(other.rhs, *rule.prec) > 0;
    });
  }));
}

}  // namespace
}  // namespace parsecheck::tests
