#include "harness/run/worker.hpp"

#include <nlohmann/json.hpp>

#include "fuzz/kind.hpp"
#include "harness/examiners/against.hpp"
#include "harness/findings/baseline.hpp"
#include "harness/run/settler.hpp"
#include "system/channel.hpp"

namespace parsecheck {
namespace {

constexpr Seconds report_interval{0.2};
// A tool is restarted after this many cases, so that a history can be replayed in bearable time.
constexpr std::size_t longest_history = 50'000;

std::unique_ptr<Examiner> examiner_for(const Target& target, const Deadline& deadline) {
  if (!target.against) return target.examiner(deadline);
  return std::make_unique<AgainstExaminer>(target.examiner(deadline),
                                           target.earlier_examiner(deadline));
}

void count_case(const Case& subject, std::uint64_t index, bool is_skipped, Counts& counts) {
  for (const std::string& shape : shapes_of(subject)) {
    ++counts["shapes"][shape];
    if (is_skipped) ++counts[skipped_shapes][shape];
  }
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
      : target_(target),
        options_(start.options),
        deadline_(deadline),
        reports_(reports),
        examiner_(examiner_for(target, deadline)),
        cases_(target.cases(options_.seed)),
        settler_(target, start, deadline, *examiner_, pacing_, report_) {}

  void carry_out(const Assignment& assignment) {
    report_ = {assignment.from, assignment.from};
    auto last_sent = Clock::now();
    while (report_.to < assignment.to && !deadline_.passed()) {
      examine(options_.shard.index_at(report_.to++), assignment.guarded);
      if (!has_failure_ && Clock::now() - last_sent < report_interval) continue;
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
    remember(index);
    has_failure_ = !examination.mismatches.empty();
    if (has_failure_) reports_.write_all(std::string(failure_in_hand) + '\n');
    const std::optional<Skip> skipped = settler_.settle(
        subject, examination, index, [&](std::size_t count) { return cases_before(count); });
    if (target_.keeps_evidence && (target_.was_right || index < sampled_cases)) {
      if (const std::optional<Case> right = right_part(subject, examination, *examiner_)) {
        report_.right.push_back(Exhibit::of(*right, strategy == near_a_finding));
      }
    }
    // If shrinking led to no finding, its time counts against the strategy that made the case.
    pacing_.spent_on(strategy, skipped ? Clock::now() - start : judging);

    Tally& tally = report_.tally;
    ++tally.cases;
    ++tally.counts["strategies"][std::string(strategy)];
    tally.add(examination.counts);
    count_case(subject, index, skipped.has_value(), tally.counts);
    if (!skipped) return;
    ++tally.skipped;
    if (skipped->forbids_pass) ++tally.unconfirmed;
    ++tally.counts["skips"][skipped->reason];
  }

  // A case can be made again from its index, so the history of the tool's process is a list of
  // those.
  void remember(std::uint64_t index) {
    if (examiner_->age() == 0) history_.clear();
    history_.push_back(index);
    if (history_.size() > longest_history) examiner_->forget();
  }

  std::vector<Case> cases_before(std::size_t count) {
    std::vector<Case> cases;
    for (std::size_t back = count; back > 0; --back) {
      cases.push_back(cases_->at(history_[history_.size() - 1 - back]));
    }
    return cases;
  }

  void send() {
    reports_.write_all(encoded(report_));
    report_ = {report_.to, report_.to};
    has_failure_ = false;
  }

  const Target& target_;
  const RunOptions& options_;
  const Deadline& deadline_;
  const Descriptor& reports_;
  std::unique_ptr<Examiner> examiner_;
  std::unique_ptr<CaseSource> cases_;
  Pacing pacing_;
  Report report_;
  Settler settler_;
  std::vector<std::uint64_t> history_;
  bool has_failure_ = false;  // in the last case of the report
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
