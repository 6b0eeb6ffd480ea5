#include "harness/findings/baseline.hpp"

#include <algorithm>

namespace parsecheck {
namespace {

// A baseline from an earlier release has only the type of an exception, and from Node.js not even
// that. The saved case shows what the whole signature is.
void complete_signature(Group& group, const Examination& today) {
  const Mismatch& saved = group.finding.mismatch;
  for (const Mismatch& seen : today.mismatches) {
    if (saved.kind != Defect::crash || seen.kind != Defect::crash) continue;
    if (seen.signature.starts_with(saved.signature + ':') ||
        saved.signature.ends_with("Node.js v")) {
      group.finding.mismatch.signature = group.cause.mismatch.signature = seen.signature;
    }
  }
}

}  // namespace

Baseline::Baseline(const std::vector<RunResult>& earlier, const Target& target,
                   const Deadline& deadline) {
  std::vector<Group> groups;
  for (const RunResult& result : earlier) {
    for (const auto* list : {&result.groups, &result.known}) {
      for (const Group& group : *list) {
        const auto is_it = [&](const Group& other) {
          return other.finding.name() == group.finding.name();
        };
        if (std::ranges::none_of(groups, is_it)) groups.push_back(group);
      }
    }
  }
  if (groups.empty()) return;
  const std::unique_ptr<Examiner> examiner = target.examiner(deadline);
  for (Group& group : groups) {
    const Finding& finding = group.finding;
    if (!examiner->takes(finding)) continue;
    const Examination today = examiner->confirm(finding.subject, finding.mismatch);
    complete_signature(group, today);
    const bool is_about_it = finding.accused.name == target.accused.name;
    if (today.find_like(finding.mismatch) != nullptr || (today.skipped && is_about_it)) {
      standing.push_back(std::move(group));
    } else if (today.mismatches.empty() && is_about_it) {
      fixed.push_back(std::move(group));
    }
  }
}

}  // namespace parsecheck
