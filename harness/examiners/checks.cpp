#include "harness/examiners/checks.hpp"

#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>

#include "formats/text/input_error.hpp"
#include "formats/text/text.hpp"
#include "fuzz/kind.hpp"
#include "oracle/guard.hpp"
#include "system/posix.hpp"

namespace parsecheck {
namespace {

bool matches(const std::string& pattern, const Check& check) {
  return fnmatch(pattern.c_str(), std::string(check.name).c_str(), 0) == 0;
}

}  // namespace

void record_check(const Check& check, Outcome outcome, Examination& examination) {
  const std::string name(check.name);
  if (auto* mismatch = std::get_if<Mismatch>(&outcome)) mismatch->check = name;
  auto* skip = std::get_if<Skip>(&outcome);
  if (skip != nullptr) skip->reason.insert(0, name + ": ");
  if (skip == nullptr || skip->in_part) ++examination.counts["checks"][name];
  if (skip != nullptr && skip->in_part) {
    ++examination.counts["judged in part"][skip->reason];
  } else {
    examination.record(std::move(outcome));
  }
}

std::vector<Check> checks_matching(const std::vector<std::string>& patterns) {
  std::vector<Check> chosen;
  std::vector<std::string> names;
  for (const Check& check : all_checks()) {
    names.emplace_back(check.name);
    names.push_back(std::string(check.name.substr(0, check.name.find('/'))) + "/*");
    const auto wanted = [&](const std::string& pattern) { return matches(pattern, check); };
    if (patterns.empty() || std::ranges::any_of(patterns, wanted)) chosen.push_back(check);
  }
  for (const std::string& pattern : patterns) {
    if (std::ranges::any_of(chosen, [&](const Check& check) { return matches(pattern, check); })) {
      continue;
    }
    throw InputError(fmt::format("no check matches '{}'.{} `{} list checks` names them all.",
                                 clipped(pattern, 80), suggestion(pattern, names), own_name()));
  }
  return chosen;
}

Examination CheckExaminer::screen(const Case& subject, bool guarded) {
  Examination examination;
  for (const Check& check : checks_) {
    if (check.case_type != subject.type()) continue;
    const auto run = [&] { return check.run(subject); };
    record_check(check, (guarded ? run_in_child : run_limited)(run, patience()), examination);
    if (!examination.mismatches.empty() && examination.mismatches.back().kind == Defect::hang)
      break;
  }
  return examination;
}

Examination CheckExaminer::probe(const Case& subject, const Mismatch& wanted) {
  // The shrinker may try a case of another kind, which cannot fail this check.
  const auto check = std::ranges::find(checks_, wanted.check, &Check::name);
  if (check != checks_.end() && check->case_type != subject.type()) return {};
  return examine(subject, wanted, patience() / 20);
}

Examination CheckExaminer::confirm(const Case& subject, const Mismatch& wanted) {
  return examine(subject, wanted, patience());
}

bool CheckExaminer::takes(const Finding& finding) const {
  return std::ranges::count(checks_, finding.mismatch.check, &Check::name) > 0;
}

// This is processor time, and several times what a check needs to spend its whole budget.
Seconds CheckExaminer::patience() const { return Seconds(is_sanitized ? 60 : 3); }

Examination CheckExaminer::examine(const Case& subject, const Mismatch& wanted,
                                   Seconds limit) const {
  Examination examination;
  const auto check = std::ranges::find(checks_, wanted.check, &Check::name);
  if (check == checks_.end() || check->case_type != subject.type()) {
    throw InputError(fmt::format("no check '{}' takes such a case", clipped(wanted.check, 80)));
  }
  record_check(*check, run_in_child([&] { return check->run(subject); }, limit), examination);
  return examination;
}

}  // namespace parsecheck
