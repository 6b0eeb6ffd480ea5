#include "harness/findings/hangs.hpp"

#include <algorithm>

#include "fuzz/kind.hpp"
#include "fuzz/shrinker.hpp"
#include "harness/findings/cause.hpp"

namespace parsecheck {

bool is_mere_slowness(const Case& subject, const Mismatch& mismatch) {
  if (!is_timeout(mismatch)) return false;
  const Description description = description_of(subject);
  return description.is_large() && !description.is_small;
}

void excuse_slowness(const Case& subject, Examination& examination) {
  if (description_of(subject).is_small) return;
  if (std::erase_if(examination.mismatches, is_timeout) > 0) {
    examination.record(too_large_for_a_hang());
  }
}

void excuse_late_answer(const Case& subject, Examination& examination) {
  if (examination.skipped && examination.skipped->reason == still_unanswered &&
      description_of(subject).is_large()) {
    examination.skipped = too_large_for_a_hang();
  }
}

Skip too_large_for_a_hang() { return {"a timeout on a case too large to call it a hang"}; }
Skip timeout_did_not_repeat() { return {"a timeout that did not happen again"}; }

void KnownHangs::add(const Finding& finding) {
  if (is_timeout(finding.mismatch)) hangs_.push_back(finding);
}

const Finding* KnownHangs::explaining(const Case& subject, const Mismatch& mismatch) const {
  if (!is_timeout(mismatch)) return nullptr;
  const Cause cause(subject, mismatch);
  const auto known = std::ranges::find_if(hangs_, [&](const Finding& hang) {
    return !comes_before(subject, hang.subject) &&
           Cause(hang.subject, hang.mismatch).explains(cause);
  });
  return known == hangs_.end() ? nullptr : &*known;
}

Seconds Waits::for_first_look(const Case& subject) const {
  if (has_hung_) return at_least(0.3);
  // Without a time limit, nothing that a run does may depend on how fast the tool has been.
  const bool is_always_quick = is_timed_ && quick_cases_ >= 10 && !was_slow_;
  return is_always_quick && !description_of(subject).is_large() ? at_least(1) : searcher_.timeout();
}

// Many neighbours of a failing case may hang, so only the first of them is waited for at length.
Seconds Waits::for_probe(const Mismatch& wanted) const {
  return at_least(is_timeout(wanted) || has_hung_ || probe_timed_out_ ? 0.1 : 1);
}

void Waits::note_first_look(const Case& subject, Seconds taken) {
  if (taken < Seconds(0.5)) {
    ++quick_cases_;
  } else if (!description_of(subject).is_large()) {
    was_slow_ = true;
  }
}

void Waits::note_probe(const Examination& examination) {
  probe_timed_out_ = probe_timed_out_ || std::ranges::any_of(examination.mismatches, is_timeout);
}

void Waits::note_confirmed(const Examination& examination) {
  has_hung_ = has_hung_ || std::ranges::any_of(examination.mismatches, is_timeout);
}

// Giving up costs a restart, so it never pays to wait for less time than a restart takes.
Seconds Waits::at_least(double seconds) const {
  return std::max({Seconds(seconds), 6 * searcher_.usual_delay(), 6 * prober_.usual_delay(),
                   searcher_.start_delay()});
}

}  // namespace parsecheck
