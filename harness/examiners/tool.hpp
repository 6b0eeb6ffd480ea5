#pragma once

#include "harness/examiners/examiner.hpp"
#include "harness/findings/hangs.hpp"
#include "harness/tools/tool.hpp"

namespace parsecheck {

// Judges an outside tool through its adapter. One process gets the cases of the search and nothing
// else, so that its history is known. Another is used to shrink and to confirm.
class ToolExaminer : public Examiner {
 public:
  ToolExaminer(const Tool& tool, const Deadline& deadline)
      : searcher_(tool.adapter, deadline),
        prober_(tool.adapter, deadline),
        tool_(tool),
        deadline_(deadline) {}

  Examination screen(const Case& subject, bool guarded) override;
  Examination probe(const Case& subject, const Mismatch& wanted) override;
  Examination confirm(const Case& subject, const Mismatch& wanted) override {
    return confirm_after({}, subject, wanted);
  }
  Examination confirm_after(std::span<const Case> history, const Case& subject,
                            const Mismatch& wanted) override;
  std::size_t age() const override { return age_; }
  void forget() override { searcher_.stop(); }
  std::optional<Reproducer> reproduce(const Finding& finding) override;
  bool takes(const Finding& finding) const override;
  Seconds patience() const override { return prober_.timeout(); }

 private:
  Examination examine(const Case& subject, Adapter& adapter, Rigor rigor, Seconds wait);

  Adapter searcher_;
  Adapter prober_;
  Tool tool_;
  Deadline deadline_;
  Waits waits_{searcher_, prober_, deadline_};
  Seconds last_case_{};  // how long it took
  std::size_t age_ = 0;
};

}  // namespace parsecheck
