#pragma once

#include <optional>
#include <span>

#include "harness/findings/finding.hpp"
#include "model/case.hpp"
#include "oracle/examination.hpp"
#include "system/deadline.hpp"

namespace parsecheck {

// Judges cases for one subject: our own engine, or an outside tool.
class Examiner {
 public:
  virtual ~Examiner() = default;

  // The first look at a case. With `guarded`, a crash or hang must not take the caller with it.
  virtual Examination screen(const Case& subject, bool guarded) = 0;
  // A quick look for `wanted`, while shrinking. It may take a slow answer for a hang.
  virtual Examination probe(const Case& subject, const Mismatch& wanted) = 0;
  // The judgement that a finding rests on: in a fresh process, and against the reference.
  virtual Examination confirm(const Case& subject, const Mismatch& wanted) = 0;
  // The same, but the fresh process is first given these other cases.
  virtual Examination confirm_after(std::span<const Case> /*history*/, const Case& subject,
                                    const Mismatch& wanted) {
    return confirm(subject, wanted);
  }
  Examination replay(const Finding& finding) {
    return confirm_after(finding.history, finding.subject, finding.mismatch);
  }

  // How many cases the process that answered the last `screen` had been given before that one.
  virtual std::size_t age() const { return 0; }
  // Makes the next `screen` start a fresh process.
  virtual void forget() {}

  // Whether the finding's case can be put to this subject at all.
  virtual bool takes(const Finding&) const { return true; }

  // A script that has been seen to show the finding without parsecheck, if there is one.
  virtual std::optional<Reproducer> reproduce(const Finding&) { return std::nullopt; }

  // How long `confirm` waits before it calls something a hang.
  virtual Seconds patience() const = 0;
};

}  // namespace parsecheck
