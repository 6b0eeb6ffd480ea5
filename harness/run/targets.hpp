#pragma once

#include "fuzz/kind.hpp"
#include "harness/examiners/checks.hpp"
#include "harness/examiners/tool.hpp"
#include "harness/run/plan.hpp"

namespace parsecheck {

inline Target engine_target(const std::vector<Check>& checks, Search search) {
  return {{},
          [=](const Deadline&) { return std::make_unique<CheckExaminer>(checks); },
          [=](std::uint64_t seed) { return campaign_cases(checks, search, seed); }};
}

inline Target::MakeExaminer examiner_of(const Tool& tool) {
  return [=](const Deadline& end) { return std::make_unique<ToolExaminer>(tool, end); };
}

// Without `strategies`, the cases are those that suit the tool's claims.
inline Target tool_target(const Tool& tool, Search search, std::vector<Strategy> strategies = {}) {
  const auto cases = [=](std::uint64_t seed) {
    return in_rotation(strategies.empty() ? tool.strategies(seed) : strategies, search, seed);
  };
  return {.accused = tool.accused,
          .examiner = examiner_of(tool),
          .cases = cases,
          .setup = tool.adapter.command + '\n' + tool.accused.path,
          .unsupported = tool.unsupported,
          .keeps_evidence = true,
          .family = tool.family};
}

// Makes the target's failures count only where the earlier build is right.
inline void set_against(Target& target, const Tool& earlier) {
  target.against = earlier.accused;
  target.earlier_examiner = examiner_of(earlier);
  target.setup += '\n' + earlier.adapter.command + '\n' + earlier.accused.path;
}

}  // namespace parsecheck
