#include "harness/run/worker.hpp"

#include <algorithm>

#include "fuzz/kind.hpp"
#include "harness/findings/groups.hpp"
#include "harness/findings/triage.hpp"
#include "harness/run/messages.hpp"
#include "harness/run/pacing.hpp"
#include "system/channel.hpp"

namespace parsecheck {
namespace {

constexpr Seconds report_interval{0.2};

void count_case(const Case& subject, std::uint64_t index, Counts& counts) {
  const Description description = description_of(subject);
  for (const Trait& shape : description.shapes) {
    if (shape.detail == 0) ++counts["shapes"][std::string(shape.name)];
  }
  if (description.is_large()) ++counts["shapes"]["large"];
  const auto take_census = kind_of(subject).census;
  if (take_census == nullptr || index % census_interval != 0) return;
  Counts census;
  take_census(subject, census);
  for (const auto& [topic, entries] : census) {
    for (const auto& [name, count] : entries)
      counts[topic + std::string(census_mark)][name] += count;
  }
}

class Worker {
 public:
  Worker(const Target& target, const RunResult& start, const Deadline& deadline,
         const Descriptor& reports)
      : options_(start.options),
        deadline_(deadline),
        reports_(reports),
        examiner_(target.examiner(deadline)),
        cases_(target.cases(options_.seed)),
        triage_(*examiner_, target.accused, deadline),
        groups_(start.known) {
    for (const Group& group : start.known) pacing_.found(group.finding, group.finding.mismatch);
    if (!options_.is_repeatable()) triage_.limit_large_timeouts(Seconds(2));
    // A search has other cases to get on with, but a user's own grammar is worth all the time.
    if (options_.cases != 1 && options_.grammar.empty()) triage_.require_headway();
  }

  void carry_out(const Assignment& assignment) {
    report_ = {assignment.from, assignment.from};
    auto last_sent = Clock::now();
    while (report_.to < assignment.to && !deadline_.passed()) {
      examine(options_.shard.index_at(report_.to++), assignment.guarded);
      if (report_.findings.empty() && Clock::now() - last_sent < report_interval) continue;
      send();
      last_sent = Clock::now();
    }
    if (report_.to > report_.from) send();
  }

 private:
  void examine(std::uint64_t index, bool guarded) {
    const std::string_view strategy = cases_->strategy(index);
    if (!options_.is_in_order() && pacing_.should_rest(strategy)) return;
    const auto start = Clock::now();
    const Case subject = cases_->at(index);
    Examination examination = examiner_->screen(subject, guarded);
    const Seconds judging = Clock::now() - start;
    const std::optional<Skip> skipped = settle(subject, examination, index);
    // If shrinking led to no finding, its time counts against the strategy that made the case.
    pacing_.spent_on(strategy, skipped ? Clock::now() - start : judging);

    Tally& tally = report_.tally;
    ++tally.cases;
    ++tally.counts["strategies"][std::string(strategy)];
    tally.add(examination.counts);
    count_case(subject, index, tally.counts);
    if (!skipped) return;
    ++tally.skipped;
    if (skipped->forbids_pass) ++tally.unconfirmed;
    ++tally.counts["skips"][skipped->reason];
  }

  // Turns the mismatches into findings, and says whether the case counts as skipped.
  std::optional<Skip> settle(const Case& subject, const Examination& examination,
                             std::uint64_t index) {
    std::optional<Skip> skipped = examination.skipped;
    bool failed = false;
    for (const Mismatch& mismatch : examination.representatives(index)) {
      for (const Case& part : triage_.failing_parts(subject, mismatch)) {
        std::optional<Skip> excuse = settle(part, mismatch);
        failed = failed || !excuse;
        if (excuse && !(skipped && skipped->forbids_pass)) skipped = std::move(excuse);
      }
    }
    if (failed && skipped && skipped->forbids_pass) ++report_.tally.unconfirmed;
    return failed ? std::nullopt : skipped;
  }

  // Says why the mismatch is no defect, if it is none.
  std::optional<Skip> settle(const Case& subject, const Mismatch& mismatch) {
    const auto count_as_repeat = [&] {
      ++report_.tally.counts["not shrunk"][std::string(name_of(mismatch.kind))];
      return std::nullopt;
    };
    if (!options_.is_repeatable() && !pacing_.is_worth_shrinking(subject, mismatch)) {
      return count_as_repeat();
    }
    const auto start = Clock::now();
    auto verdict = triage_.settle(subject, mismatch);
    if (is_cut_short_repeat(mismatch)) return count_as_repeat();
    if (auto* skip = std::get_if<Skip>(&verdict)) {
      if (skip->reason == out_of_time) skip->forbids_pass = !is_mere_slowness(subject, mismatch);
      return *skip;
    }
    Finding& finding = report_.findings.emplace_back(std::get<Finding>(std::move(verdict)));
    pacing_.spent_on_shrinking(Clock::now() - start);
    pacing_.found(finding, mismatch);
    add_reproducer(finding);
    return std::nullopt;
  }

  // A case that is left half shrunk at the end of the run would look like a defect of its own.
  bool is_cut_short_repeat(const Mismatch& mismatch) const {
    const auto is_like = [&](const Group& group) { return group.cause.mismatch.is_like(mismatch); };
    return deadline_.passed(Deadline::shrinking_grace) && std::ranges::any_of(groups_, is_like);
  }

  // Only a finding that may come to stand for its group is worth the time.
  void add_reproducer(Finding& finding) {
    if (merge_group(groups_, {finding, Cause(finding.subject, finding.mismatch)})) {
      finding.reproducer = examiner_->reproduce(finding);
    }
  }

  void send() {
    reports_.write_all(encoded(report_));
    report_ = {report_.to, report_.to};
  }

  const RunOptions& options_;
  const Deadline& deadline_;
  const Descriptor& reports_;
  std::unique_ptr<Examiner> examiner_;
  std::unique_ptr<CaseSource> cases_;
  Triage triage_;
  Pacing pacing_;
  std::vector<Group> groups_;
  Report report_;
};

}  // namespace

void work(const Target& target, const RunResult& start, const Deadline& deadline,
          const Descriptor& assignments, const Descriptor& reports) {
  try {
    Worker worker(target, start, deadline, reports);
    for (Channel inbox; !deadline.passed() && assignments.read_into(inbox.received);) {
      while (const auto line = inbox.take_line()) worker.carry_out(decode_assignment(*line));
    }
  } catch (const std::exception& error) {
    reports.write_all(encoded(Report{.error = error.what()}));
  }
}

}  // namespace parsecheck
