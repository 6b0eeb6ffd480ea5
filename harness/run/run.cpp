#include "harness/run/run.hpp"

#include <algorithm>

#include "formats/text/input_error.hpp"
#include "fuzz/kind.hpp"
#include "harness/findings/baseline.hpp"
#include "harness/run/folder.hpp"
#include "harness/run/pool.hpp"

namespace parsecheck {
namespace {

constexpr Seconds save_interval{1};

// What an unfinished run of the same search has left in the folder. If one of its findings is gone,
// the subject has changed, and nothing that it judged counts.
std::optional<RunResult> resumable(const RunFolder& folder, const Target& target,
                                   const RunOptions& options, const Deadline& deadline) {
  std::optional<RunResult> saved = options.may_resume ? folder.saved() : std::nullopt;
  if (!saved || saved->finished) return std::nullopt;
  RunOptions wanted = options;
  if (!options.is_seed_given) wanted.seed = saved->options.seed;
  if (saved->accused != target.accused || !wanted.is_same_search(saved->options))
    return std::nullopt;
  if (!Baseline({*saved}, target, deadline).fixed.empty()) return std::nullopt;
  saved->options = wanted;
  saved->resumed = true;
  return saved;
}

// For each kind of case in an exhaustive search, the size up to which every case comes before
// `index`.
std::map<std::string, std::uint64_t> sizes_covered(CaseSource& cases, std::uint64_t index) {
  std::map<std::string, std::uint64_t> sizes;
  for (std::size_t ahead = 0; ahead < all_kinds().size(); ++ahead) {
    const Case next = cases.at(index + ahead);
    sizes.emplace(kind_of(next).name, kind_of(next).size(next) - 1);
  }
  return sizes;
}

// Collects the workers' reports into a result, and keeps that on disk.
class Run {
 public:
  Run(const Target& target, const RunOptions& options, const Deadline& deadline)
      : target_(target), folder_(options) {
    if (options.baseline) baseline_ = Baseline(read_results(*options.baseline), target, deadline);
    result_ =
        resumable(folder_, target, options, deadline).value_or(RunResult{target.accused, options});
    earlier_ = result_.elapsed;
    result_.fixed = baseline_.fixed;
    result_.known = baseline_.standing;
    for (Group& group : result_.known) group.count = 0;
    for (Group& group : result_.fixed) group.count = 0;
    for (const Group& group : std::exchange(result_.groups, {})) add(group);
    save();
  }

  const RunResult& result() const { return result_; }
  Seconds earlier_time() const { return earlier_; }

  bool has_enough() const {
    const auto& most = result_.options.max_findings;
    return most && result_.groups.size() >= *most;
  }

  // Reports count in the order of their cases, so that the number of workers changes nothing.
  void receive(Report report) {
    if (!report.error.empty()) {
      commit_all();
      save();
      throw InputError(report.error);
    }
    waiting_.emplace(report.from, std::move(report));
    while (!waiting_.empty() &&
           (waiting_.begin()->first == result_.position || !result_.options.is_in_order())) {
      commit_first();
    }
    if (Clock::now() - saved_at_ > save_interval) save();
  }

  void finish(std::size_t unexplained_deaths) {
    commit_all();
    const RunOptions& options = result_.options;
    if (!has_enough() && !interrupted()) result_.tally.unconfirmed += unexplained_deaths;
    result_.finished = !interrupted();
    if (options.search == Search::exhaustive) {
      const std::uint64_t next = options.shard.index_at(result_.position);
      result_.covered =
          sizes_covered(*target_.cases(options.seed), std::min(next, options.cases.value_or(next)));
    }
    save();
  }

 private:
  void commit_all() {
    while (!waiting_.empty()) commit_first();
  }

  // If earlier cases are still missing, only the findings of a report count. A resumed run starts
  // at the gap, and would otherwise count these cases twice.
  void commit_first() {
    Report report = std::move(waiting_.extract(waiting_.begin()).mapped());
    if (has_enough()) return;
    if (report.from == result_.position || !result_.options.is_in_order()) {
      result_.position = std::max(result_.position, report.to);
      result_.tally += report.tally;
    } else {
      result_.tally.unconfirmed += report.tally.unconfirmed;
    }
    result_.elapsed = earlier_ + (Clock::now() - started_at_);
    for (Finding& finding : report.findings) {
      Cause cause(finding.subject, finding.mismatch);
      if (!has_enough()) add({std::move(finding), std::move(cause)});
    }
    if (std::ranges::count(result_.groups, "", &Group::file) > 0) save();
  }

  void add(Group group) {
    const auto accepts = [&](const Group& known) { return known.cause.resembles(group.cause); };
    if (const auto known = std::ranges::find_if(result_.known, accepts);
        known != result_.known.end()) {
      known->count += group.count;
    } else {
      merge_group(result_.groups, std::move(group));
    }
  }

  void save() {
    saved_at_ = Clock::now();
    result_.elapsed = earlier_ + (saved_at_ - started_at_);
    folder_.save(result_);
  }

  const Target& target_;
  RunFolder folder_;
  Baseline baseline_;
  RunResult result_;
  std::map<std::uint64_t, Report> waiting_;
  Seconds earlier_{};
  Clock::time_point started_at_ = Clock::now();
  Clock::time_point saved_at_;
};

}  // namespace

RunResult run(const Target& target, const RunOptions& options, const Deadline& deadline,
              const Observer& observe) {
  Run progress(target, options, deadline);
  const RunResult start = progress.result();
  const Deadline end =
      options.time ? Deadline(deadline.left() - progress.earlier_time()) : deadline;
  Pool pool(target, start, end);
  while (!pool.is_finished() && !progress.has_enough()) {
    for (Report& report : pool.collect()) progress.receive(std::move(report));
    observe(progress.result());
  }
  progress.finish(pool.unexplained_deaths());
  return progress.result();
}

}  // namespace parsecheck
