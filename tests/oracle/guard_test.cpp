#include "oracle/guard.hpp"

#include <gtest/gtest.h>

#include <csignal>

namespace parsecheck::tests {
namespace {

Defect defect_of(const std::function<Outcome()>& run) {
  return std::get<Mismatch>(run_in_child(run, Seconds(0.2))).kind;
}

TEST(Guard, PassesAnOutcomeOn) {
  EXPECT_EQ(std::get<Skip>(run_in_child([] { return Skip{"why"}; }, Seconds(5))).reason, "why");
  EXPECT_EQ(defect_of([] { return Mismatch{"this", "that"}; }), Defect::disagreement);
}

TEST(Guard, TurnsDeathIntoAFinding) {
  EXPECT_EQ(defect_of([] { return std::raise(SIGABRT), Agree{}; }), Defect::crash);
  EXPECT_EQ(defect_of([]() -> Outcome { throw std::out_of_range("at"); }), Defect::crash);
  const auto spin = []() -> Outcome {
    for (volatile bool again = true; again;) {
    }
    return Agree{};
  };
  EXPECT_EQ(defect_of(spin), Defect::hang);
}

}  // namespace
}  // namespace parsecheck::tests
