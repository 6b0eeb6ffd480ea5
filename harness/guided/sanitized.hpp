#pragma once

#include "harness/examiners/checks.hpp"
#include "harness/guided/fuzzer.hpp"

namespace parsecheck {

// The next outcome in the trace. The program's death is a crash or a hang.
Outcome next_outcome(Fuzzer& fuzzer, const Deadline& deadline);

// Also judges the faults that only the sanitized program shows. Their signatures say so, and they
// are shrunk, confirmed and replayed in that program.
class SanitizedExaminer : public CheckExaminer {
 public:
  explicit SanitizedExaminer(std::vector<Check> checks, const Deadline& deadline = {})
      : CheckExaminer(std::move(checks)), deadline_(deadline) {}

  Examination probe(const Case& subject, const Mismatch& wanted) override;
  Examination confirm(const Case& subject, const Mismatch& wanted) override;

 protected:
  // Tries to see here, too, the mismatch that the sanitized program saw, since shrinking is faster
  // here. If that fails, the mismatch is marked as one that needs the sanitizers.
  Mismatch attributed(const Case& subject, Mismatch seen);

  Deadline deadline_;

 private:
  Examination examine_sanitized(const Case& subject, const Mismatch& wanted, bool symbolize) const;
};

}  // namespace parsecheck
