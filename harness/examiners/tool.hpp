#pragma once

#include "harness/examiners/examiner.hpp"
#include "harness/tools/tool.hpp"
#include "oracle/rigor.hpp"

namespace parsecheck {

// Judges an outside tool through its adapter.
class ToolExaminer : public Examiner {
 public:
  ToolExaminer(const Tool& tool, const Deadline& deadline);

  Examination screen(const Case& subject, bool guarded) override;
  Examination probe(const Case& subject, const Mismatch& wanted) override;
  Examination confirm(const Case& subject, const Mismatch& wanted) override;
  std::optional<Reproducer> reproduce(const Finding& finding) override;
  bool takes(const Finding& finding) const override;
  Seconds patience() const override { return adapter_.timeout(); }

 private:
  Examination examine(const Case& subject, Rigor rigor, Seconds wait);
  Seconds wait_at_least(double seconds) const;

  Adapter adapter_;
  Tool tool_;
  Deadline deadline_;
  Seconds last_case_{};  // how long it took
  std::size_t quick_cases_ = 0;
  bool was_slow_ = false;
  bool has_hung_ = false;
  bool probe_timed_out_ = false;
};

}  // namespace parsecheck
