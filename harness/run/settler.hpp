#pragma once

#include "harness/findings/history.hpp"
#include "harness/findings/triage.hpp"
#include "harness/run/messages.hpp"
#include "harness/run/pacing.hpp"
#include "harness/run/result.hpp"

namespace parsecheck {

// Decides what becomes of each wrong answer that a worker meets: a finding, a repeat of one, a
// failure that cannot be shown again, or a skip. What it learns goes into the worker's report.
class Settler {
 public:
  Settler(const Target& target, const RunResult& start, const Deadline& deadline,
          Examiner& examiner, Pacing& pacing, Report& report);

  // Says why the case counts as skipped, if it does. `turn` varies which mismatches are followed.
  std::optional<Skip> settle(const Case& subject, const Examination& examination,
                             std::uint64_t turn, const EarlierCases& earlier);

 private:
  // Says why the mismatch is no defect, if it is none.
  std::optional<Skip> settle(const Case& subject, const Mismatch& mismatch,
                             const EarlierCases& earlier);
  std::optional<Skip> settle_unrepeated(const Finding& seen, const EarlierCases& earlier);
  Finding as_regression(Finding shrunk, const Case& subject, const Mismatch& mismatch);
  void report(Finding finding, const Mismatch& first_seen);
  std::nullopt_t count_as_repeat(const Mismatch& mismatch);

  const Target& target_;
  const RunOptions& options_;
  const Deadline& deadline_;
  Examiner& examiner_;
  Pacing& pacing_;
  Report& report_;
  Triage triage_;
  std::vector<Group> known_;
  std::vector<Group> found_;
  std::size_t vain_searches_ = 0;  // for a history
};

}  // namespace parsecheck
