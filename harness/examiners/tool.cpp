#include "harness/examiners/tool.hpp"

#include <algorithm>

#include "harness/findings/reproducer.hpp"
#include "oracle/parser/judge.hpp"
#include "oracle/regex/judge.hpp"
#include "oracle/scanner/judge.hpp"
#include "oracle/traits.hpp"

namespace parsecheck {
namespace {

bool is_hang(const Mismatch& mismatch) { return mismatch.kind == Defect::hang; }

// Calls `use` with each set of claims. A proved parser is a regex engine and a scanner too.
template <class Use>
bool any_kind(const Claims& claims, const Use& use) {
  const auto* parser = std::get_if<ParserClaims>(&claims);
  if (parser == nullptr || !parser->proved) return std::visit(use, claims);
  return use(*parser) || use(RegexClaims{.proved = true}) || use(ScannerClaims{.proved = true});
}

}  // namespace

ToolExaminer::ToolExaminer(const Tool& tool, const Deadline& deadline)
    : adapter_(tool.adapter, deadline), tool_(tool), deadline_(deadline) {}

// A tool that is known to hang would otherwise spend the whole run on timeouts.
Examination ToolExaminer::screen(const Case& subject, bool /*guarded*/) {
  if (has_hung_) return examine(subject, Rigor::fast, wait_at_least(0.3));
  // In a timed run, a tool that has always been quick need not be waited for twice in full.
  const bool is_timed = deadline_.left() < std::chrono::years(1);
  const bool hasty = is_timed && quick_cases_ >= 10 && !was_slow_ && !is_large(subject);
  const auto start = Clock::now();
  Examination examination =
      examine(subject, Rigor::fast, hasty ? std::min(patience(), wait_at_least(1)) : patience());
  if (Clock::now() - start < Seconds(0.5)) {
    ++quick_cases_;
  } else if (!is_large(subject)) {
    was_slow_ = true;
  }
  return examination;
}

// The neighbours of one defect may be full of hangs, which only the first probe waits long for.
Examination ToolExaminer::probe(const Case& subject, const Mismatch& wanted) {
  // A slow tool needs the last of the time for `confirm`: a fresh start, and one case more.
  const Seconds needed = adapter_.start_delay() + 2.5 * last_case_;
  if (deadline_.left(Deadline::confirming_grace) < needed) return {.skipped = Skip{out_of_time}};
  const bool hasty = is_hang(wanted) || has_hung_ || probe_timed_out_;
  Examination examination = examine(subject, Rigor::fast, wait_at_least(hasty ? 0.1 : 1));
  probe_timed_out_ = probe_timed_out_ || std::ranges::any_of(examination.mismatches, is_hang);
  return examination;
}

Examination ToolExaminer::confirm(const Case& subject, const Mismatch& /*wanted*/) {
  Examination examination = examine(subject, Rigor::confirming, patience());
  if (std::ranges::any_of(examination.mismatches, is_hang)) {
    if (is_small(subject)) {
      has_hung_ = true;
    } else {
      std::erase_if(examination.mismatches, is_hang);
      examination.record(Skip{"slow: a timeout on no small case"});
    }
  }
  return examination;
}

bool ToolExaminer::takes(const Finding& finding) const {
  const auto suits = [&]<class Kind>(const Kind&) {
    return std::holds_alternative<typename Kind::Subject>(finding.subject);
  };
  return !finding.accused.is_own_engine() && any_kind(tool_.claims, suits);
}

std::optional<Reproducer> ToolExaminer::reproduce(const Finding& finding) {
  if (!tool_.reproduces) return std::nullopt;
  adapter_.set_wait(patience());
  return tried_reproducer(finding, adapter_, deadline_);
}

Examination ToolExaminer::examine(const Case& subject, Rigor rigor, Seconds wait) {
  Examination examination;
  const bool confirming = rigor == Rigor::confirming;
  try {
    if (confirming) adapter_.restart();
    adapter_.set_wait(wait);
    const auto judge = [&]<class Kind>(const Kind& claims) {
      const auto* typed = std::get_if<typename Kind::Subject>(&subject);
      if (typed != nullptr) judge_tool(*typed, adapter_, claims, rigor, examination);
      return typed != nullptr;
    };
    const auto start = Clock::now();
    if (!any_kind(tool_.claims, judge)) throw InputError("the case is for another kind of tool");
    last_case_ = Clock::now() - start;
  } catch (const NoReply& silence) {
    examination.record(silence.outcome);
  } catch (const OutOfBudget&) {
    examination.record(Skip{"out of budget"});
  }
  return examination;
}

// Giving up costs a restart, so it never pays to wait less than one takes.
Seconds ToolExaminer::wait_at_least(double seconds) const {
  return std::max({Seconds(seconds), 6 * adapter_.usual_delay(), adapter_.start_delay()});
}

}  // namespace parsecheck
