#pragma once

#include <deque>
#include <unordered_map>

#include "harness/examiners/examiner.hpp"
#include "harness/findings/hangs.hpp"

namespace parsecheck {

// Takes a failing case to a finding: shrinks it, then has the examiner confirm what is left.
class Triage {
 public:
  Triage(Examiner& examiner, Accused accused, const Deadline& deadline)
      : examiner_(examiner), accused_(std::move(accused)), deadline_(deadline) {}

  // The parts of a case that fail alike on their own, or else the case itself.
  std::vector<Case> failing_parts(const Case& failing, const Mismatch& mismatch);
  // A Skip says why the failure is no finding.
  std::variant<Finding, Skip> settle(const Case& failing, const Mismatch& mismatch);
  // The same without shrinking.
  std::variant<Finding, Skip> confirmed(const Case& subject, const Mismatch& wanted);

  // If a tool is merely slow on large cases, shrinking such a timeout never gets to a small case.
  // After this call, it is given up when the case is still large after so much time.
  void limit_large_timeouts(Seconds time) { time_for_large_timeouts_ = time; }
  // After this call, a large case that hardly gets smaller stays as it is. That is decided by
  // counting, not by the clock, so a run stays repeatable.
  void require_headway() { needs_headway_ = true; }

  // The last cases that the tool got right while the latest failure was shrunk.
  const std::deque<Case>& right_probes() const { return right_probes_; }

 private:
  std::variant<Finding, Skip> smallest(const Case& failing, const Mismatch& mismatch);
  std::optional<Finding> wrong_verdict_behind(const Case& shrunk, const Mismatch& mismatch);
  std::optional<Finding> one_step_away(const Case& shrunk, Mismatch wanted, Defect kind);
  std::vector<Case> shrinking_trail(const Case& failing, const Mismatch& mismatch);
  std::optional<Mismatch> still_fails(const Case& subject, const Mismatch& wanted);

  Examiner& examiner_;
  Accused accused_;
  Deadline deadline_;
  // Failures of one defect shrink through the same small cases, so the answers are kept.
  std::unordered_map<std::uint64_t, std::optional<Mismatch>> probed_;
  std::unordered_map<std::uint64_t, Finding> confirmed_;
  std::deque<Case> right_probes_;
  KnownHangs hangs_;
  std::optional<Seconds> time_for_large_timeouts_;
  bool needs_headway_ = false;
};

}  // namespace parsecheck
