#pragma once

#include "harness/examiners/examiner.hpp"
#include "harness/findings/hangs.hpp"
#include "harness/tools/tool.hpp"

namespace parsecheck {

// Judges an outside tool through its adapter.
class ToolExaminer : public Examiner {
 public:
  ToolExaminer(const Tool& tool, const Deadline& deadline)
      : adapter_(tool.adapter, deadline), tool_(tool), deadline_(deadline) {}

  Examination screen(const Case& subject, bool guarded) override;
  Examination probe(const Case& subject, const Mismatch& wanted) override;
  Examination confirm(const Case& subject, const Mismatch& wanted) override;
  std::optional<Reproducer> reproduce(const Finding& finding) override;
  bool takes(const Finding& finding) const override;
  Seconds patience() const override { return adapter_.timeout(); }

 private:
  Examination examine(const Case& subject, Rigor rigor, Seconds wait);

  Adapter adapter_;
  Tool tool_;
  Deadline deadline_;
  Waits waits_{adapter_, deadline_};
  Seconds last_case_{};  // how long it took
};

}  // namespace parsecheck
