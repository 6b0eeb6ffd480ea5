#pragma once

#include "harness/findings/evidence.hpp"
#include "harness/run/result.hpp"

namespace parsecheck {

// What earlier runs found, each put to today's subject again, and what they got right.
struct Baseline {
  std::vector<Group> standing{};  // only these can account for a finding
  std::vector<Group> fixed{};
  std::vector<Exhibit> right{};

  Baseline() = default;
  // Findings about some other tool or check are left out, unless today's subject has them too.
  Baseline(const std::vector<RunResult>& earlier, const Target& target, const Deadline& deadline);

  // A target whose cases are those under `right`, in order. This object must outlive it.
  Target rechecking(Target target) const;
};

// The known finding that excuses this failure, if any. None excuses one that is proved to be new.
Group* excuse_for(const Group& failure, std::vector<Group>& known);

// The name of the strategy, in `rechecking`, for the neighbours of findings.
inline constexpr std::string_view near_a_finding = "near a finding";

}  // namespace parsecheck
