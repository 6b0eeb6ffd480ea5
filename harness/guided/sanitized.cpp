#include "harness/guided/sanitized.hpp"

#include <csignal>
#include <nlohmann/json.hpp>

#include "fuzz/kind.hpp"
#include "oracle/guard.hpp"

namespace parsecheck {
namespace {

constexpr std::string_view sanitized_mark = "sanitized: ";

bool needs_sanitizers(const Mismatch& mismatch) {
  return mismatch.signature.starts_with(sanitized_mark);
}

// From `start` to the end of its line.
std::string_view line_from(std::string_view text, std::string_view start) {
  text.remove_prefix(std::min(text.find(start), text.size()));
  return text.substr(0, text.find('\n'));
}

Mismatch death(int status, std::string_view errors) {
  if (status == killed_by_signal + SIGPROF) {
    return {.expected = "an answer", .got = "none in time", .kind = Defect::hang};
  }
  // "SUMMARY: AddressSanitizer: heap-buffer-overflow FILE:LINE in FUNCTION" starts with its kind.
  std::string_view summary = line_from(errors, "SUMMARY: ");
  summary.remove_prefix(summary.find(' ') + 1);
  std::string kind(summary.substr(0, summary.find(' ', summary.find(' ') + 1)));
  std::string got = summary.empty() ? describe_status(status) : clipped(summary, 300);
  for (const char* start : {"runtime error: ", "Assertion '"}) {
    const std::string_view detail = line_from(errors, start);
    if (!detail.empty()) got += '\n' + clipped(detail, 300);
  }
  return {.expected = "an answer", .got = got, .kind = Defect::crash, .signature = kind};
}

}  // namespace

Outcome next_outcome(Fuzzer& fuzzer, const Deadline& deadline) {
  const auto line = fuzzer.next_line(deadline, Deadline::confirming_grace);
  if (line) return decode_outcome(*line);
  const auto status = fuzzer.status();
  return status ? Outcome(death(*status, fuzzer.errors())) : Skip{out_of_time};
}

Examination SanitizedExaminer::probe(const Case& subject, const Mismatch& wanted) {
  if (needs_sanitizers(wanted)) return examine_sanitized(subject, wanted, false);
  return CheckExaminer::probe(subject, wanted);
}

Examination SanitizedExaminer::confirm(const Case& subject, const Mismatch& wanted) {
  if (needs_sanitizers(wanted)) return examine_sanitized(subject, wanted, true);
  if (wanted.kind == Defect::hang && deadline_.left(Deadline::confirming_grace) < patience()) {
    return {.skipped = Skip{out_of_time}};
  }
  return CheckExaminer::confirm(subject, wanted);
}

Mismatch SanitizedExaminer::attributed(const Case& subject, Mismatch seen) {
  // Only an ordinary build can tell a hang from the slowness of the sanitizers.
  if (seen.kind == Defect::hang) return seen;
  const Examination here = CheckExaminer::probe(subject, seen);
  if (!here.mismatches.empty() && here.mismatches[0].kind == seen.kind &&
      seen.kind != Defect::crash) {
    return here.mismatches[0];
  }
  // A memory fault may crash this program too, but only by luck.
  seen.signature.insert(0, sanitized_mark);
  return seen;
}

Examination SanitizedExaminer::examine_sanitized(const Case& subject, const Mismatch& wanted,
                                                 bool symbolize) const {
  Fuzzer fuzzer(checks_matching({wanted.check}), {.arguments = {"/dev/stdin"},
                                                  .input = to_line(case_to_json(subject)),
                                                  .symbolize = symbolize});
  if (!fuzzer.next_line()) {
    throw InputError("the sanitized program did not take the case:\n" +
                     clipped(fuzzer.errors(), 600));
  }
  Outcome outcome = next_outcome(fuzzer, deadline_);
  if (auto* mismatch = std::get_if<Mismatch>(&outcome)) {
    mismatch->check = wanted.check;
    mismatch->signature.insert(0, sanitized_mark);
  }
  Examination examination;
  examination.record(std::move(outcome));
  return examination;
}

}  // namespace parsecheck
