#include "harness/examiners/against.hpp"

#include <algorithm>

namespace parsecheck {
namespace {

// An earlier build that crashes has to be restarted for each input that is put to it alone.
constexpr std::size_t most_asked_alone = 3;

bool is_fatal(const Mismatch& mismatch) {
  return mismatch.kind == Defect::crash || mismatch.kind == Defect::hang;
}

}  // namespace

Examination AgainstExaminer::screen(const Case& subject, bool guarded) {
  return compare(subject,
                 [&](Examiner& one, const Case& part) { return one.screen(part, guarded); });
}

Examination AgainstExaminer::probe(const Case& subject, const Mismatch& wanted) {
  return compare(subject, [&](Examiner& one, const Case& part) { return one.probe(part, wanted); });
}

Examination AgainstExaminer::confirm_after(std::span<const Case> history, const Case& subject,
                                           const Mismatch& wanted) {
  return compare(subject, [&](Examiner& one, const Case& part) {
    return one.confirm_after(history, part, wanted);
  });
}

Examination AgainstExaminer::compare(const Case& subject, const Look& look) {
  Examination examination = look(*tool_, subject);
  if (examination.mismatches.empty()) return examination;
  const Examination before = look(*earlier_, subject);
  asked_alone_ = 0;
  for (Mismatch& mismatch : examination.mismatches) {
    mismatch.earlier = mismatch.input ? earlier_on_input(subject, *mismatch.input, before, look)
                                      : earlier_on_case(subject, mismatch, before);
  }
  // A timeout may yet turn out to be mere slowness, so it is left to the triage.
  const auto is_undecided = [](const Mismatch& mismatch) {
    return mismatch.earlier == Earlier::unknown && mismatch.kind != Defect::hang;
  };
  if (std::erase_if(examination.mismatches, is_undecided) > 0) {
    examination.record(Skip{.reason = earlier_not_judged, .forbids_pass = true});
  }
  return examination;
}

Earlier AgainstExaminer::earlier_on_input(const Case& subject, std::size_t input,
                                          const Examination& before, const Look& look) {
  if (std::ranges::count(before.right_inputs, input) > 0) return Earlier::right;
  // A crash does not say which input caused it, and it hides the answers to the others.
  if (subject.input_count() > 1 && std::ranges::any_of(before.mismatches, is_fatal) &&
      asked_alone_++ < most_asked_alone) {
    const Case alone = subject.keeping_inputs(input, input + 1);
    return earlier_on_input(alone, 0, look(*earlier_, alone), look);
  }
  const auto covers_it = [&](const Mismatch& old) { return old.input.value_or(input) == input; };
  return std::ranges::any_of(before.mismatches, covers_it) ? Earlier::wrong : Earlier::unknown;
}

// For a mismatch that names no input, such as a conflict or a crash.
Earlier AgainstExaminer::earlier_on_case(const Case& subject, const Mismatch& mismatch,
                                         const Examination& before) {
  if (before.mismatches.empty()) return before.skipped ? Earlier::unknown : Earlier::right;
  const auto names_an_input = [](const Mismatch& old) { return old.input.has_value(); };
  if (!std::ranges::all_of(before.mismatches, names_an_input)) return Earlier::wrong;
  // The earlier build is wrong on some inputs only. Does the tool still fail without those?
  const Examination rest = tool_->probe(subject.keeping_inputs(before.right_inputs), mismatch);
  return rest.find_like(mismatch) != nullptr ? Earlier::right : Earlier::wrong;
}

}  // namespace parsecheck
