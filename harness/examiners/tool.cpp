#include "harness/examiners/tool.hpp"

#include "harness/findings/reproducer.hpp"
#include "harness/findings/shortage.hpp"

namespace parsecheck {

Examination ToolExaminer::screen(const Case& subject, bool /*guarded*/) {
  const auto start = Clock::now();
  age_ = searcher_.is_running() ? age_ + 1 : 0;
  Examination examination =
      examine(subject, searcher_, Rigor::fast, waits_.for_first_look(subject));
  waits_.note_first_look(subject, Clock::now() - start);
  excuse_late_answer(subject, examination);
  return examination;
}

Examination ToolExaminer::probe(const Case& subject, const Mismatch& wanted) {
  // A slow tool needs the last of the time for `confirm`, which restarts it and asks once more.
  const Seconds needed = searcher_.start_delay() + 2.5 * last_case_;
  if (deadline_.left(Deadline::confirming_grace) < needed) return {.skipped = Skip{out_of_time}};
  Examination examination = examine(subject, prober_, Rigor::fast, waits_.for_probe(wanted));
  waits_.note_probe(examination);
  return examination;
}

Examination ToolExaminer::confirm_after(std::span<const Case> history, const Case& subject,
                                        const Mismatch& /*wanted*/) {
  prober_.stop();
  for (const Case& earlier : history) {
    if (deadline_.passed(Deadline::confirming_grace)) return {.skipped = Skip{out_of_time}};
    examine(earlier, prober_, Rigor::fast, patience());
    if (!prober_.is_running()) return {.skipped = Skip{"the tool stopped during the history"}};
  }
  Examination examination = examine(subject, prober_, Rigor::confirming, patience());
  excuse_slowness(subject, examination);
  waits_.note_confirmed(examination);
  return examination;
}

bool ToolExaminer::takes(const Finding& finding) const {
  return !finding.accused.is_own_engine() && tool_.promise_for(finding.subject.type()) != nullptr;
}

std::optional<Reproducer> ToolExaminer::reproduce(const Finding& finding) {
  if (!tool_.reproduces || !finding.history.empty()) return std::nullopt;
  prober_.set_wait(patience());
  return tried_reproducer(finding, prober_, tool_.exports, deadline_);
}

Examination ToolExaminer::examine(const Case& subject, Adapter& adapter, Rigor rigor,
                                  Seconds wait) {
  const Promise* promise = tool_.promise_for(subject.type());
  if (promise == nullptr) throw InputError("the case is for another kind of tool");
  Examination examination;
  try {
    if (!adapter.is_running()) adapter.restart();
    adapter.set_wait(wait);
    const auto start = Clock::now();
    promise->judge(subject, adapter, rigor, examination);
    last_case_ = Clock::now() - start;
  } catch (const NoReply& silence) {
    examination.record(silence.outcome);
  } catch (const OutOfBudget&) {
    examination.record(Skip{"out of budget"});
  }
  excuse_lack_of_space(examination);
  return examination;
}

}  // namespace parsecheck
