#pragma once

#include <map>
#include <unordered_map>

#include "harness/examiners/examiner.hpp"
#include "harness/findings/finding.hpp"

namespace parsecheck {

// Takes a failing case to a finding: shrinks it, then has the examiner confirm what is left.
class Triage {
 public:
  Triage(Examiner& examiner, Accused accused, const Deadline& deadline)
      : examiner_(examiner), accused_(std::move(accused)), deadline_(deadline) {}

  // A Skip says why the failure is no finding.
  std::variant<Finding, Skip> settle(const Case& failing, const Mismatch& mismatch);
  // The same without shrinking.
  std::variant<Finding, Skip> confirmed(const Case& subject, const Mismatch& wanted);

  // Shrinking a timeout that is mere slowness creeps along the size at which the tool gets slow.
  // From now on one is given up if its case is still large after so long.
  void limit_large_timeouts(Seconds time) { time_for_large_timeouts_ = time; }
  // From now on a large grammar that hardly shrinks any more stays as it is. No clock decides that.
  void require_headway() { needs_headway_ = true; }

 private:
  std::variant<Finding, Skip> smallest(const Case& failing, const Mismatch& mismatch);
  const Finding* hang_that_explains(const Case& subject, const Mismatch& mismatch) const;
  std::optional<Mismatch> still_fails(const Case& subject, const Mismatch& wanted);

  Examiner& examiner_;
  Accused accused_;
  Deadline deadline_;
  // Failures of one defect shrink through the same small cases, so the answers are kept.
  std::unordered_map<std::uint64_t, std::optional<Mismatch>> probed_;
  std::unordered_map<std::uint64_t, Finding> confirmed_;
  std::vector<Finding> hangs_;
  std::optional<Seconds> time_for_large_timeouts_;
  bool needs_headway_ = false;
};

inline constexpr const char* did_not_repeat = "a failure did not repeat in a fresh process";

}  // namespace parsecheck
