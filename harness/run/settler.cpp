#include "harness/run/settler.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "fuzz/kind.hpp"
#include "harness/findings/baseline.hpp"

namespace parsecheck {
namespace {

// A tool that fails at random would otherwise have its whole history replayed for every failure.
constexpr std::size_t most_vain_searches = 3;
constexpr std::size_t longest_unrepeated_history = 1000;
constexpr Seconds time_for_neighbours{0.5};

bool has_like(const std::vector<Group>& groups, const Mismatch& mismatch) {
  return std::ranges::any_of(
      groups, [&](const Group& group) { return group.cause.mismatch.is_like(mismatch); });
}

bool has_history_for(const std::vector<Group>& groups, const Mismatch& mismatch) {
  return std::ranges::any_of(groups, [&](const Group& group) {
    return !group.finding.history.empty() && group.cause.mismatch.has_symptom_of(mismatch);
  });
}

// Mismatches with different clues are different failures, so that a frequent one hides no other.
std::vector<Mismatch> followed_mismatches(const Examination& examination, std::uint64_t turn) {
  std::map<std::string, Examination> by_clue;
  for (const Mismatch& each : examination.mismatches) by_clue[each.clue].mismatches.push_back(each);
  std::vector<Mismatch> chosen;
  for (const auto& [clue, alike] : by_clue) {
    std::ranges::move(alike.representatives(turn), std::back_inserter(chosen));
  }
  return chosen;
}

}  // namespace

Settler::Settler(const Target& target, const RunResult& start, const Deadline& deadline,
                 Examiner& examiner, Pacing& pacing, Report& report)
    : target_(target),
      options_(start.options),
      deadline_(deadline),
      examiner_(examiner),
      pacing_(pacing),
      report_(report),
      triage_(examiner, target.accused, deadline),
      known_(start.known) {
  // A failure that is proved to be new must never be counted as a repeat of a known one.
  if (target.against) known_.clear();
  if (!target.was_right) found_ = known_;
  for (const Group& group : found_) pacing_.found(group.finding, group.finding.mismatch);
  if (!options_.is_repeatable()) triage_.limit_large_timeouts(Seconds(2));
  // A search has other cases to get on with, but a user's own grammar is worth all the time.
  if (options_.cases != 1 && options_.grammar.empty()) triage_.require_headway();
}

std::optional<Skip> Settler::settle(const Case& subject, const Examination& examination,
                                    std::uint64_t turn, const EarlierCases& earlier) {
  std::optional<Skip> skipped = examination.skipped;
  bool failed = false;
  for (const Mismatch& mismatch : followed_mismatches(examination, turn)) {
    for (const Case& part : triage_.failing_parts(subject, mismatch)) {
      std::optional<Skip> excuse = settle(part, mismatch, earlier);
      failed = failed || !excuse;
      if (excuse && !(skipped && skipped->forbids_pass)) skipped = std::move(excuse);
    }
  }
  if (failed && skipped && skipped->forbids_pass) ++report_.tally.unconfirmed;
  return failed ? std::nullopt : skipped;
}

std::optional<Skip> Settler::settle(const Case& subject, const Mismatch& mismatch,
                                    const EarlierCases& earlier) {
  // A gross regression gets most of the baseline's cases wrong, and one of each sort is enough.
  if (target_.was_right
          ? has_like(found_, mismatch)
          : !options_.is_repeatable() && !pacing_.is_worth_shrinking(subject, mismatch)) {
    return count_as_repeat(mismatch);
  }
  const auto start = Clock::now();
  std::variant<Finding, Skip> verdict = triage_.settle(subject, mismatch);
  auto* skip = std::get_if<Skip>(&verdict);
  if (skip != nullptr && skip->reason == did_not_repeat) {
    return settle_unrepeated({subject, mismatch, target_.accused}, earlier);
  }
  // A case that is left half shrunk at the end of the run would look like a defect of its own.
  if (deadline_.passed(Deadline::shrinking_grace) && has_like(found_, mismatch)) {
    return count_as_repeat(mismatch);
  }
  if (skip != nullptr) {
    if (skip->reason == out_of_time) skip->forbids_pass = !is_mere_slowness(subject, mismatch);
    return *skip;
  }
  Finding& finding = std::get<Finding>(verdict);
  if (target_.was_right) finding = as_regression(finding, subject, mismatch);
  // Trying a reproducer may mean compiling for seconds, which must not keep other failures waiting.
  pacing_.spent_on_shrinking(Clock::now() - start);
  report(finding, mismatch);
  return std::nullopt;
}

std::optional<Skip> Settler::settle_unrepeated(const Finding& seen, const EarlierCases& earlier) {
  const std::size_t age = examiner_.age();
  // A process that has gone wrong may stay so, and hide every other defect.
  examiner_.forget();
  if (has_history_for(found_, seen.mismatch)) return count_as_repeat(seen.mismatch);
  if (vain_searches_ < most_vain_searches) {
    if (const auto finding = shown_by_history(seen, age, earlier, examiner_, deadline_)) {
      report(*finding, seen.mismatch);
      return std::nullopt;
    }
    ++vain_searches_;
    report_.unrepeated.emplace_back(seen).history =
        earlier(std::min(age, longest_unrepeated_history));
  }
  return Skip{.reason = did_not_repeat, .forbids_pass = true};
}

// Shrinking may lead from a case that the baseline got right to one that it got wrong too. The case
// is then shown as it was kept, since that is the proof that the failure is new.
Finding Settler::as_regression(Finding shrunk, const Case& subject, const Mismatch& mismatch) {
  if (excuse_for(shrunk, known_) == nullptr) return shrunk;
  const std::size_t input = mismatch.input.value_or(0);
  for (const Case& kept :
       {mismatch.input ? subject.keeping_inputs(input, input + 1) : subject, subject}) {
    std::variant<Finding, Skip> verdict = triage_.confirmed(kept, mismatch);
    if (auto* finding = std::get_if<Finding>(&verdict)) {
      finding->mismatch.earlier = Earlier::right;
      return *finding;
    }
  }
  // The known defect explains the shrunk case, but nothing explains the kept one.
  ++report_.tally.unconfirmed;
  return shrunk;
}

// Only a finding that may come to stand for its group is worth a reproducer and neighbours.
void Settler::report(Finding finding, const Mismatch& first_seen) {
  pacing_.found(finding, first_seen);
  if (merge_group(found_, finding)) {
    if (!finding.mismatch.is_old()) finding.reproducer = examiner_.reproduce(finding);
    if (target_.keeps_evidence && finding.history.empty() && !is_timeout(finding.mismatch)) {
      const Deadline limit = options_.is_repeatable() ? Deadline() : Deadline(time_for_neighbours);
      std::vector<Case> near = right_neighbours(finding.subject, examiner_, [&] {
        return limit.passed() || deadline_.passed() || description_of(finding.subject).is_large();
      });
      near.insert(near.end(), triage_.right_probes().begin(), triage_.right_probes().end());
      for (const Case& each : near) report_.right.push_back(Exhibit::of(each, true));
    }
  }
  for (Group& group : found_) group.also.clear();
  report_.findings.push_back(std::move(finding));
}

std::nullopt_t Settler::count_as_repeat(const Mismatch& mismatch) {
  ++report_.tally.counts["not shrunk"][std::string(name_of(mismatch.kind))];
  return std::nullopt;
}

}  // namespace parsecheck
