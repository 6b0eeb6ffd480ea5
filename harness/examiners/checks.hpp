#pragma once

#include <vector>

#include "harness/examiners/examiner.hpp"
#include "oracle/check.hpp"

namespace parsecheck {

// The checks whose names match one of the shell patterns, or all for none. Throws InputError for
// a pattern that matches nothing.
std::vector<Check> checks_matching(const std::vector<std::string>& patterns);

// Adds an outcome, and the count of its check.
void record_check(const Check& check, Outcome outcome, Examination& examination);

// Judges our own engine. Unguarded, a crash or a hang kills the calling process.
class CheckExaminer : public Examiner {
 public:
  explicit CheckExaminer(std::vector<Check> checks) : checks_(std::move(checks)) {}

  Examination screen(const Case& subject, bool guarded) override;
  Examination probe(const Case& subject, const Mismatch& wanted) override;
  Examination confirm(const Case& subject, const Mismatch& wanted) override;
  bool takes(const Finding& finding) const override;
  Seconds patience() const override;

 private:
  Examination examine(const Case& subject, const Mismatch& wanted, Seconds limit) const;

  std::vector<Check> checks_;
};

}  // namespace parsecheck
