#include "harness/examiners/checks.hpp"

#include <gtest/gtest.h>

namespace parsecheck::tests {
namespace {

TEST(CheckExaminer, CountsACaseThatIsJudgedInPartApartFromASkippedOne) {
  for (const bool guarded : {false, true}) {
    const auto examined = [&](bool in_part) {
      const auto run = [=](const Case&) { return Outcome(Skip{"too hard", in_part}); };
      return CheckExaminer({Check{"lr/any", "", typeid(GrammarCase), run}})
          .screen(GrammarCase{}, guarded);
    };
    const Examination part = examined(true);
    EXPECT_FALSE(part.skipped);
    EXPECT_EQ(part.counts,
              (Counts{{"checks", {{"lr/any", 1}}}, {"judged in part", {{"lr/any: too hard", 1}}}}));
    const Examination whole = examined(false);
    EXPECT_EQ(whole.skipped.value().reason, "lr/any: too hard");
    EXPECT_TRUE(whole.counts.empty());
  }
}

}  // namespace
}  // namespace parsecheck::tests
