#pragma once

#include "harness/examiners/checks.hpp"
#include "harness/examiners/tool.hpp"
#include "harness/run/plan.hpp"

namespace parsecheck {

inline Target engine_target(const std::vector<Check>& checks, Search search) {
  return {{},
          [=](const Deadline&) { return std::make_unique<CheckExaminer>(checks); },
          [=](std::uint64_t seed) { return campaign_cases(checks, search, seed); }};
}

// Without `strategies`, the cases are those that suit the tool's claims.
inline Target tool_target(const Tool& tool, Search search, std::vector<Strategy> strategies = {}) {
  return {
      tool.accused, [=](const Deadline& end) { return std::make_unique<ToolExaminer>(tool, end); },
      [=](std::uint64_t seed) {
        return in_rotation(strategies.empty() ? tool.strategies(seed) : strategies, search, seed);
      }};
}

}  // namespace parsecheck
