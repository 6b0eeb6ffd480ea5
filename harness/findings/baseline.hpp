#pragma once

#include "harness/run/result.hpp"

namespace parsecheck {

// The findings of an earlier run, each put to today's subject again.
struct Baseline {
  std::vector<Group> standing{};  // only these can account for a finding
  std::vector<Group> fixed{};

  Baseline() = default;
  // Findings about some other tool or check are left out, unless today's subject has them too.
  Baseline(const std::vector<RunResult>& earlier, const Target& target, const Deadline& deadline);
};

}  // namespace parsecheck
