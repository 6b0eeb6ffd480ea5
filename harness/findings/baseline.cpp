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

class KeptCases : public CaseSource {
 public:
  KeptCases(const std::vector<Exhibit>& cases, std::function<Case(const Case&)> adopted)
      : cases_(cases), adopted_(std::move(adopted)) {}

  std::string_view strategy(std::uint64_t index) const override {
    return cases_[index].is_near ? near_a_finding : "sample";
  }
  Case at(std::uint64_t index) override { return adopted_(cases_[index].subject()); }

 private:
  const std::vector<Exhibit>& cases_;
  std::function<Case(const Case&)> adopted_;
};

std::vector<Group> findings_in(const std::vector<RunResult>& results) {
  std::vector<Group> groups;
  for (const RunResult& result : results) {
    for (const auto* list : {&result.groups, &result.known}) {
      for (Group group : *list) {
        // How it compared with some other build has no bearing on today's run.
        group.finding.mismatch.earlier = group.cause.mismatch.earlier = Earlier::unknown;
        const auto is_it = [&](const Group& other) {
          return other.finding.name() == group.finding.name();
        };
        if (std::ranges::none_of(groups, is_it)) groups.push_back(std::move(group));
      }
    }
  }
  return groups;
}

}  // namespace

Baseline::Baseline(const std::vector<RunResult>& earlier, const Target& target,
                   const Deadline& deadline) {
  const std::unique_ptr<Examiner> examiner = target.examiner(deadline);
  for (Group& group : findings_in(earlier)) {
    Finding finding = group.finding;
    finding.subject = target.adopted(finding.subject);
    if (!examiner->takes(finding)) continue;
    const Examination today = examiner->replay(finding);
    complete_signature(group, today);
    const bool is_about_it = finding.accused.name == target.accused.name;
    if (today.find_like(group.finding.mismatch) != nullptr || (today.skipped && is_about_it)) {
      standing.push_back(std::move(group));
    } else if (today.mismatches.empty() && is_about_it) {
      fixed.push_back(std::move(group));
    }
  }

  for (const RunResult& result : earlier) {
    if (result.right_cases == 0 || !target.keeps_evidence) continue;
    Evidence evidence;
    evidence.read(result.evidence_file());
    for (Exhibit& each : evidence.in_order()) {
      if (examiner->takes({each.subject(), {}, result.accused})) right.push_back(std::move(each));
    }
  }
  std::ranges::stable_partition(right, &Exhibit::is_near);
}

Target Baseline::rechecking(Target target) const {
  target.cases = [this, adopted = target.adopted](std::uint64_t) {
    return std::make_unique<KeptCases>(right, adopted);
  };
  target.was_right = true;
  target.against.reset();
  return target;
}

Group* excuse_for(const Group& failure, std::vector<Group>& known) {
  if (failure.finding.mismatch.earlier == Earlier::right) return nullptr;
  Cause cause = failure.cause;
  cause.mismatch.earlier = Earlier::unknown;
  const auto found =
      std::ranges::find_if(known, [&](const Group& each) { return each.cause.resembles(cause); });
  return found == known.end() ? nullptr : &*found;
}

}  // namespace parsecheck
