#include "harness/examiners/tool.hpp"

#include "harness/findings/reproducer.hpp"

namespace parsecheck {

Examination ToolExaminer::screen(const Case& subject, bool /*guarded*/) {
  const auto start = Clock::now();
  Examination examination = examine(subject, Rigor::fast, waits_.for_first_look(subject));
  waits_.note_first_look(subject, Clock::now() - start);
  return examination;
}

Examination ToolExaminer::probe(const Case& subject, const Mismatch& wanted) {
  // A slow tool needs the last of the time for `confirm`, which restarts it and asks once more.
  const Seconds needed = adapter_.start_delay() + 2.5 * last_case_;
  if (deadline_.left(Deadline::confirming_grace) < needed) return {.skipped = Skip{out_of_time}};
  Examination examination = examine(subject, Rigor::fast, waits_.for_probe(wanted));
  waits_.note_probe(examination);
  return examination;
}

Examination ToolExaminer::confirm(const Case& subject, const Mismatch& /*wanted*/) {
  Examination examination = examine(subject, Rigor::confirming, patience());
  excuse_slowness(subject, examination);
  waits_.note_confirmed(examination);
  return examination;
}

bool ToolExaminer::takes(const Finding& finding) const {
  return !finding.accused.is_own_engine() && tool_.promise_for(finding.subject.type()) != nullptr;
}

std::optional<Reproducer> ToolExaminer::reproduce(const Finding& finding) {
  if (!tool_.reproduces) return std::nullopt;
  adapter_.set_wait(patience());
  return tried_reproducer(finding, adapter_, deadline_);
}

Examination ToolExaminer::examine(const Case& subject, Rigor rigor, Seconds wait) {
  const Promise* promise = tool_.promise_for(subject.type());
  if (promise == nullptr) throw InputError("the case is for another kind of tool");
  Examination examination;
  try {
    if (rigor == Rigor::confirming) adapter_.restart();
    adapter_.set_wait(wait);
    const auto start = Clock::now();
    promise->judge(subject, adapter_, rigor, examination);
    last_case_ = Clock::now() - start;
  } catch (const NoReply& silence) {
    examination.record(silence.outcome);
  } catch (const OutOfBudget&) {
    examination.record(Skip{"out of budget"});
  }
  return examination;
}

}  // namespace parsecheck
