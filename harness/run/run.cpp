#include "harness/run/run.hpp"

#include <fmt/core.h>
#include <sys/times.h>
#include <unistd.h>

#include <algorithm>

#include "formats/text/input_error.hpp"
#include "fuzz/kind.hpp"
#include "harness/findings/baseline.hpp"
#include "harness/run/folder.hpp"
#include "harness/run/pool.hpp"

namespace parsecheck {
namespace {

constexpr Seconds save_interval{1};
constexpr std::size_t most_unrepeated = 10;
constexpr const char* kept_topic = "cases of the baseline";

// Whether the saved result is an unfinished run of the same search. If one of its findings is gone,
// the subject has changed, and nothing that it judged counts.
bool can_resume(RunResult saved, const RunResult& fresh, const Target& target,
                const Deadline& deadline) {
  RunOptions wanted = fresh.options;
  if (!wanted.is_seed_given) wanted.seed = saved.options.seed;
  saved.right_cases = 0;
  // The first release did not record the setup.
  return wanted.may_resume && !saved.finished && wanted.is_same_search(saved.options) &&
         saved.accused == fresh.accused && saved.against == fresh.against &&
         (saved.setup.empty() || saved.setup == fresh.setup) &&
         Baseline({saved}, target, deadline).fixed.empty();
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

// Of this process, and of the descendants that have ended.
Seconds processor_time() {
  tms used{};
  times(&used);
  const auto ticks = used.tms_utime + used.tms_stime + used.tms_cutime + used.tms_cstime;
  return Seconds(static_cast<double>(ticks) / static_cast<double>(sysconf(_SC_CLK_TCK)));
}

// Collects the workers' reports into a result, and keeps that on disk.
class Run {
 public:
  Run(const Target& target, const RunOptions& options, const Deadline& deadline)
      : target_(target), folder_(options) {
    if (options.baseline) baseline_ = Baseline(read_results(*options.baseline), target, deadline);
    result_ = {.accused = target.accused,
               .options = options,
               .against = target.against,
               .unsupported = target.unsupported,
               .setup = fmt::format("{:016x}", text_digest(target.setup)),
               .family = target.family};
    for (Group& group : baseline_.standing) group.count = 0;
    for (Group& group : baseline_.fixed) group.count = 0;
    result_.known = baseline_.standing;
    result_.fixed = baseline_.fixed;
    if (const std::optional<RunResult> saved = folder_.saved()) {
      if (can_resume(*saved, result_, target, deadline)) {
        resume(*saved);
      } else if (!saved->groups.empty() || !saved->unrepeated.empty()) {
        result_.replaced = folder_.set_result_aside();
      }
    }
    save();
  }

  const Baseline& baseline() const { return baseline_; }
  const RunResult& result() const { return result_; }
  Seconds earlier_time() const { return earlier_; }

  bool has_enough() const {
    const auto& most = result_.options.max_findings;
    return most && result_.groups.size() >= *most;
  }

  // Reports count in the order of their cases, so that the number of workers changes nothing.
  void receive(Report report) {
    stop_on_error(report);
    waiting_.emplace(report.from, std::move(report));
    while (!waiting_.empty() &&
           (waiting_.begin()->first == result_.position || !result_.options.is_in_order())) {
      commit_first();
    }
    if (Clock::now() - saved_at_ > save_interval) save();
  }

  // The cases of the baseline are no part of the search, so they are counted apart.
  void receive_rechecked(Report report) {
    stop_on_error(report);
    auto& counts = result_.tally.counts[kept_topic];
    counts["judged again"] += report.tally.cases - report.tally.skipped;
    for (const auto& [reason, count] : report.tally.counts["skips"])
      counts["skipped: " + reason] += count;
    rechecked_ += report.tally.cases;
    result_.tally.unconfirmed += report.tally.unconfirmed;
    take_in(report);
  }

  void finish_rechecking(std::size_t loose_ends) {
    if (!has_enough() && !interrupted()) result_.tally.unconfirmed += loose_ends;
    const std::uint64_t left = result_.options.shard.share_of(baseline_.right.size()) - rechecked_;
    if (left > 0) result_.tally.counts[kept_topic][std::string("skipped: ") + out_of_time] = left;
  }

  void finish(std::size_t loose_ends) {
    commit_all();
    const RunOptions& options = result_.options;
    if (!has_enough() && !interrupted()) result_.tally.unconfirmed += loose_ends;
    result_.finished = !interrupted();
    result_.processor_time += processor_time() - processor_time_before_;
    if (options.search == Search::exhaustive) {
      const std::uint64_t next = options.shard.index_at(result_.position);
      result_.covered =
          sizes_covered(*target_.cases(options.seed), std::min(next, options.cases.value_or(next)));
    }
    save();
  }

 private:
  void resume(const RunResult& saved) {
    result_.options.seed = saved.options.seed;
    result_.resumed = true;
    result_.position = saved.position;
    result_.tally = saved.tally;
    result_.tally.counts.erase(kept_topic);
    result_.unrepeated = saved.unrepeated;
    earlier_ = saved.elapsed;
    result_.processor_time = saved.processor_time;
    if (saved.right_cases > 0 && exists(saved.evidence_file()))
      evidence_.read(saved.evidence_file());
    for (const Group& group : saved.groups) add(group);
    for (const Group& group : saved.known) {
      if (group.finding.mismatch.is_old()) add(group);
    }
  }

  void stop_on_error(const Report& report) {
    if (report.error.empty()) return;
    commit_all();
    save();
    throw InputError(report.error);
  }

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
    take_in(report);
  }

  void take_in(Report& report) {
    result_.elapsed = earlier_ + (Clock::now() - started_at_);
    for (Exhibit& each : report.right) evidence_.add(std::move(each));
    for (Finding& finding : report.findings) {
      if (!has_enough()) add(std::move(finding));
    }
    for (Finding& seen : report.unrepeated) {
      if (result_.unrepeated.size() < most_unrepeated)
        merge_group(result_.unrepeated, std::move(seen));
    }
    if (std::ranges::count(result_.groups, "", &Group::file) > 0) save();
  }

  void add(Group group) {
    if (Group* excuse = excuse_for(group, result_.known)) {
      excuse->count += group.count;
      return;
    }
    std::vector<Group>& list = group.finding.mismatch.is_old() ? result_.known : result_.groups;
    merge_group(list, std::move(group));
    std::ranges::for_each(list, trim_shapes);
  }

  void save() {
    saved_at_ = Clock::now();
    result_.elapsed = earlier_ + (saved_at_ - started_at_);
    // The evidence is large, so it is written only when it has grown by half, and at the end.
    const bool is_last = result_.finished || interrupted();
    if (evidence_.size() > (is_last ? 0 : result_.right_cases * 3 / 2)) {
      evidence_.write(result_.evidence_file());
      result_.right_cases = evidence_.size();
    }
    folder_.save(result_);
  }

  const Target& target_;
  RunFolder folder_;
  Baseline baseline_;
  RunResult result_;
  Evidence evidence_;
  std::uint64_t rechecked_ = 0;
  std::map<std::uint64_t, Report> waiting_;
  Seconds earlier_{};
  Clock::time_point started_at_ = Clock::now();
  Clock::time_point saved_at_;
  Seconds processor_time_before_ = processor_time();
};

// Puts to the tool what the baseline got right. That may take half of the run's time.
void recheck(Run& progress, const Target& target, const Deadline& end, const Observer& observe) {
  const Target kept = progress.baseline().rechecking(target);
  RunResult start = progress.result();
  start.position = 0;
  start.options.cases = progress.baseline().right.size();
  const Deadline half_time(end.left() / 2);
  Pool pool(kept, start, end);
  while (!pool.is_finished() && !progress.has_enough()) {
    if (half_time.passed()) pool.wind_down();
    for (Report& report : pool.collect()) progress.receive_rechecked(std::move(report));
    observe(progress.result());
  }
  progress.finish_rechecking(pool.loose_ends());
}

}  // namespace

RunResult run(const Target& target, const RunOptions& options, const Deadline& deadline,
              const Observer& observe) {
  Run progress(target, options, deadline);
  const Deadline end =
      options.time ? Deadline(deadline.left() - progress.earlier_time()) : deadline;
  if (!progress.baseline().right.empty()) recheck(progress, target, end, observe);
  const RunResult start = progress.result();
  std::size_t loose_ends = 0;
  {
    // The workers' processor time is known only once they have ended.
    Pool pool(target, start, end);
    while (!pool.is_finished() && !progress.has_enough()) {
      for (Report& report : pool.collect()) progress.receive(std::move(report));
      observe(progress.result());
    }
    loose_ends = pool.loose_ends();
  }
  progress.finish(loose_ends);
  return progress.result();
}

}  // namespace parsecheck
