#pragma once

#include <functional>
#include <memory>

#include "harness/examiners/examiner.hpp"

namespace parsecheck {

// Judges a tool beside an earlier build of it. Wherever the tool is wrong, the earlier build is
// asked too, and the mismatch says whether that was right.
class AgainstExaminer : public Examiner {
 public:
  AgainstExaminer(std::unique_ptr<Examiner> tool, std::unique_ptr<Examiner> earlier)
      : tool_(std::move(tool)), earlier_(std::move(earlier)) {}

  Examination screen(const Case& subject, bool guarded) override;
  Examination probe(const Case& subject, const Mismatch& wanted) override;
  Examination confirm(const Case& subject, const Mismatch& wanted) override {
    return confirm_after({}, subject, wanted);
  }
  Examination confirm_after(std::span<const Case> history, const Case& subject,
                            const Mismatch& wanted) override;
  std::size_t age() const override { return tool_->age(); }
  void forget() override { tool_->forget(); }
  std::optional<Reproducer> reproduce(const Finding& finding) override {
    return tool_->reproduce(finding);
  }
  Seconds patience() const override { return tool_->patience(); }

 private:
  using Look = std::function<Examination(Examiner&, const Case&)>;

  Examination compare(const Case& subject, const Look& look);
  Earlier earlier_on_input(const Case& subject, std::size_t input, const Examination& before,
                           const Look& look);
  Earlier earlier_on_case(const Case& subject, const Mismatch& mismatch, const Examination& before);

  std::unique_ptr<Examiner> tool_;
  std::unique_ptr<Examiner> earlier_;
  std::size_t asked_alone_ = 0;  // inputs of the current case
};

}  // namespace parsecheck
