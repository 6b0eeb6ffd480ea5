#include <fmt/core.h>

#include "harness/run/result.hpp"

// The rule for a pass. It reads only what a result saves, so `report` applies it in the same way.
namespace parsecheck {
namespace {

struct Inputs {
  std::uint64_t judged = 0;
  std::uint64_t skipped = 0;
  bool has_accepted = false;
  bool has_rejected = false;

  void add(const std::string& name, std::uint64_t count) {
    if (name.starts_with("skipped")) {
      skipped += count;
      return;
    }
    judged += count;
    const bool is_rejected = name.starts_with("non-") || name == "near misses";
    has_accepted = has_accepted || !is_rejected;
    // A text with a match inside it is accepted by a search, and rejected as a whole.
    has_rejected = has_rejected || is_rejected || name == "inner matches";
  }
};

Inputs inputs_in(const Counts& counts) {
  Inputs inputs;
  for (const auto& [topic, entries] : counts) {
    if (topic != "words" && topic != "tests") continue;
    for (const auto& [name, count] : entries) inputs.add(name, count);
  }
  return inputs;
}

// Our own checks, tables and the proved program are compared on all inputs at once.
bool compares_whole_languages(const Counts& counts) {
  return counts.contains("checks") || counts.contains("tables") || counts.contains("optimized");
}

std::string why_unconfirmed(const RunResult& result) {
  if (!result.unrepeated.empty()) return did_not_repeat;
  if (const auto skips = result.tally.counts.find("skips"); skips != result.tally.counts.end()) {
    for (const char* reason :
         {did_not_repeat, still_unanswered, lack_of_space, earlier_not_judged}) {
      if (skips->second.contains(reason)) return reason;
    }
  }
  return "a case failed, and that could not be confirmed as a defect";
}

std::string less_than_half(std::string_view things, std::uint64_t judged, std::uint64_t skipped) {
  return fmt::format("less than half of the {} were judged: {} of {}", things, grouped(judged),
                     grouped(judged + skipped));
}

}  // namespace

Verdict RunResult::verdict() const {
  if (!groups.empty()) return Verdict::fail;
  return doubt().empty() ? Verdict::pass : Verdict::undecided;
}

std::string RunResult::doubt() const {
  if (!finished) return "the run was interrupted";
  if (tally.unconfirmed > 0) return why_unconfirmed(*this);
  if (!groups.empty()) return "";

  const std::uint64_t cases = tally.cases - tally.skipped;
  if (cases == 0) return "no case was judged";
  if (cases < tally.skipped) return less_than_half("cases", cases, tally.skipped);

  const auto [judged, skipped, has_accepted, has_rejected] = inputs_in(tally.counts);
  if (judged == 0 && skipped > 0) return "no word was judged";
  if (judged < skipped) return less_than_half("inputs", judged, skipped);
  if (options.is_one_sided || (judged == 0 && compares_whole_languages(tally.counts))) return "";
  if (!has_accepted) return "no input that should be accepted was judged";
  return has_rejected ? "" : "no input that should be rejected was judged";
}

}  // namespace parsecheck
