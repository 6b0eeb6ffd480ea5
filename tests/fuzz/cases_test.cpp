#include <gtest/gtest.h>

#include <utility>

#include <nlohmann/json.hpp>

#include "fuzz/kind.hpp"
#include "fuzz/parser/parser.hpp"
#include "oracle/check.hpp"
#include "tests/support/engines.hpp"

namespace parsecheck::tests {
namespace {

TEST(RandomCases, DependOnSeedAndIndexAlone) {
  for (const CaseKind& type : all_kinds()) {
    if (type.checks == nullptr) continue;
    std::set<Case> distinct;
    for (std::uint64_t index = 0; index < 40; ++index) {
      EXPECT_EQ(random_case(type, 7, index), random_case(type, 7, index));
      distinct.insert({random_case(type, 7, index), random_case(type, 8, index)});
    }
    EXPECT_GT(distinct.size(), 60U) << type.name;
  }
}

TEST(RandomCases, SurviveMutationAndAFindingFile) {
  Random random(1);
  for (const CaseKind& type : all_kinds()) {
    if (type.checks == nullptr) continue;
    for (std::uint64_t index = 0; index < 200; ++index) {
      const Case subject = type.mutate(random_case(type, 2, index), random);
      const Source file{"file", to_line(case_to_json(subject))};
      const Json json = parse_json(file);
      ASSERT_EQ(case_from_json(JsonField(json, file)), subject) << file.text;
    }
  }
}

TEST(RandomCases, PassEveryCheck) {
  for (const Check& check : all_checks()) {
    int agreed = 0;
    for (std::uint64_t index = 0; index < 60; ++index) {
      const Case subject = random_case(kind_of(check.case_type), 1, index);
      const Outcome outcome = check.run(subject);
      ASSERT_FALSE(std::holds_alternative<Mismatch>(outcome))
          << check.name << ": " << describe(outcome) << '\n'
          << show_fields(case_fields(subject));
      agreed += std::holds_alternative<Agree>(outcome) ? 1 : 0;
    }
    EXPECT_GT(agreed, 50) << check.name;
  }
}

TEST(Enumerators, GiveEachCaseOnceAndTheSmallestFirst) {
  for (const CaseKind& type : all_kinds()) {
    if (type.checks == nullptr) continue;
    std::set<Case> seen;
    std::size_t size = 0;
    for (auto cases = type.enumerate(); seen.size() < 2000; cases->advance()) {
      ASSERT_TRUE(seen.insert(cases->current()).second) << type.name;
      ASSERT_GE(cases->size(), std::exchange(size, cases->size())) << type.name;
    }
  }
}

// Size 1: S -> ε. Size 2: S -> a, S -> S and S -> ε | ε, and an unreachable A -> ε beside S -> ε.
TEST(Enumerators, CountTheSmallestGrammars) {
  std::map<std::size_t, int> by_size;
  for (GrammarEnumerator grammars; grammars.size() <= 2; grammars.advance()) {
    ++by_size[grammars.size()];
  }
  EXPECT_EQ(by_size, (std::map<std::size_t, int>{{1, 1}, {2, 4}}));
}

}  // namespace
}  // namespace parsecheck::tests
