#pragma once

#include <gtest/gtest.h>

#include <string>

#include "model/grammar.hpp"
#include "oracle/outcome.hpp"
#include "oracle/parser/engine.hpp"

namespace parsecheck::tests {

inline constexpr std::uint64_t ample_steps = 1'000'000'000;

// A fixture whose tests run once with each engine. See RUN_ON_BOTH_ENGINES.
class EngineTest : public testing::TestWithParam<std::string> {
 protected:
  const GrammarEngine& engine =
      GetParam() == "reference" ? reference_grammar_engine() : optimized_grammar_engine();
  Budget budget{ample_steps};
};

#define RUN_ON_BOTH_ENGINES(Suite)                                                    \
  using Suite = ::parsecheck::tests::EngineTest;                                      \
  INSTANTIATE_TEST_SUITE_P(Engines, Suite, testing::Values("reference", "optimized"), \
                           [](const auto& instance) { return instance.param; })

// "agree", "skip: REASON" or "EXPECTED | GOT".
inline std::string describe(const Outcome& outcome) {
  if (const auto* mismatch = std::get_if<Mismatch>(&outcome)) {
    return mismatch->expected + " | " + mismatch->got;
  }
  if (const auto* skip = std::get_if<Skip>(&outcome)) return "skip: " + skip->reason;
  return "agree";
}

inline const GrammarEngine& honest() { return reference_grammar_engine(); }

// What a property says about an engine that lies, having agreed with the honest one.
template <class Property>
std::string exposed(Property property, const GrammarCase& sample, const GrammarEngine& liar) {
  Budget budget(ample_steps);
  EXPECT_EQ(describe(property(sample, honest(), budget)), "agree");
  return describe(property(sample, liar, budget));
}

}  // namespace parsecheck::tests
