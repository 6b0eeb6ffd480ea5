#include "harness/report/merge.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text/input_error.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t most_shards_named = 20;

// What the shards of one run have in common: a label and a value for each thing.
using Identity = std::vector<std::pair<std::string_view, std::string>>;

Identity identity_of(const RunResult& result) {
  const RunOptions& options = result.options;
  return {{"tool", result.accused.tool},
          {"adapter", result.accused.name},
          {"tool version", result.accused.version},
          {"earlier build", result.against ? result.against->title() : ""},
          {"checks", fmt::format("{}", fmt::join(options.checks, " "))},
          {"grammar", options.grammar},
          {"seed", std::to_string(options.seed)},
          {"search", std::string(name_of(options.search))},
          {"number of cases", options.cases ? std::to_string(*options.cases) : ""},
          {"number of shards", std::to_string(options.shard.count)}};
}

struct ShardSet {
  // The copies of each shard, the one that got furthest first.
  std::map<std::uint64_t, std::vector<RunResult>> shards;

  const RunResult& first() const { return shards.begin()->second.front(); }
  std::uint64_t count() const { return first().options.shard.count; }
  bool is_whole() const { return shards.size() == count(); }
};

std::string shard_name(const RunResult& result) {
  const auto [number, count] = result.options.shard;
  return count == 1 ? "the run" : fmt::format("shard {}/{}", number, count);
}

std::string place_of(const RunResult& result) {
  return result.options.out.empty() ? "." : result.options.out;
}

// Whether two runs look like parts of one run whose shards were given different options. Two whole
// runs are fine, unless they are the same search with different numbers of shards. Runs of other
// checks are fine too, unless each has only shards that the other lacks.
bool are_mismatched(const ShardSet& left, const ShardSet& right) {
  const RunResult& one = left.first();
  const RunResult& other = right.first();
  if (one.accused.tool != other.accused.tool || one.accused.name != other.accused.name) {
    return false;
  }
  if (one.options.checks != other.options.checks || one.options.grammar != other.options.grammar) {
    const auto is_in_both = [&](const auto& shard) { return right.shards.contains(shard.first); };
    return !left.is_whole() && !right.is_whole() && std::ranges::none_of(left.shards, is_in_both);
  }
  return !left.is_whole() || !right.is_whole() ||
         (left.count() != right.count() && one.accused == other.accused &&
          one.options.seed == other.options.seed && one.options.search == other.options.search);
}

InputError mismatch_error(const RunResult& one, const RunResult& other) {
  const Identity mine = identity_of(one);
  const Identity theirs = identity_of(other);
  const auto shown = [](const std::string& value) {
    return value.empty() ? "none given" : clipped(value, 100);
  };
  std::vector<std::string> differences;
  for (std::size_t i = 0; i < mine.size(); ++i) {
    if (mine[i] == theirs[i]) continue;
    differences.push_back(fmt::format("{} ({} against {})", mine[i].first, shown(mine[i].second),
                                      shown(theirs[i].second)));
  }
  return InputError(fmt::format("mismatched shards: {} in {} and {} in {} differ in their {}",
                                shard_name(one), place_of(one), shard_name(other), place_of(other),
                                fmt::join(differences, " and ")));
}

void add_missing(Summary& summary, const ShardSet& run) {
  std::vector<std::string> names;
  for (std::uint64_t number = 1; number <= run.count() && names.size() < most_shards_named;
       ++number) {
    if (!run.shards.contains(number)) names.push_back(fmt::format("{}/{}", number, run.count()));
  }
  const std::uint64_t missing = run.count() - run.shards.size();
  if (missing > names.size()) names.push_back(fmt::format("and {} more", missing - names.size()));
  summary.flaws.push_back(missing == 1
                              ? fmt::format("shard {} is missing", names[0])
                              : fmt::format("shards {} are missing", fmt::join(names, ", ")));
  summary.lacks_shard = true;
  summary.result.finished = false;
}

// Every shard lists the whole baseline.
void add_by_name(std::vector<Group>& groups, const Group& added) {
  const auto name = [](const Group& group) { return group.finding.name(); };
  const auto same = std::ranges::find(groups, name(added), name);
  if (same == groups.end()) {
    groups.push_back(added);
  } else {
    same->count += added.count;
  }
}

void add_shard(Summary& summary, const RunResult& shard) {
  RunResult& total = summary.result;
  total.tally += shard.tally;
  total.elapsed += shard.elapsed;
  total.processor_time += shard.processor_time;
  total.position += shard.position;
  if (shard.options.baseline) total.options.baseline = shard.options.baseline;
  for (const Group& group : shard.groups) merge_group(total.groups, group);
  for (const Group& group : shard.known) add_by_name(total.known, group);
  for (const Group& group : shard.unrepeated) add_by_name(total.unrepeated, group);
  if (shard.against) total.against = shard.against;
  total.options.is_one_sided = total.options.is_one_sided && shard.options.is_one_sided;
  if (shard.verdict() == Verdict::undecided) {
    summary.doubts.push_back(fmt::format("{} in {} is undecided: {}", shard_name(shard),
                                         place_of(shard), shard.doubt()));
  }
  for (Group group : shard.fixed) {
    group.count = 0;
    add_by_name(total.fixed, group);
  }
  if (shard.finished) return;
  total.finished = false;
  summary.flaws.push_back(
      fmt::format("{} in {} is unfinished", shard_name(shard), place_of(shard)));
}

// For a second copy of a shard. Its cases are not counted again, but its own findings are kept.
void add_repeat(Summary& summary, const RunResult& counted, const RunResult& repeat) {
  summary.flaws.push_back(fmt::format("{} in {} is repeated in {}, and counted once",
                                      shard_name(counted), place_of(counted), place_of(repeat)));
  for (Group group : repeat.groups) {
    const auto explains = [&](const Group& seen) { return seen.cause.explains(group.cause); };
    if (std::ranges::any_of(summary.result.groups, explains)) group.count = 0;
    merge_group(summary.result.groups, group);
  }
}

// A size is covered when every shard has covered it.
void add_covered(Summary& summary, const ShardSet& run) {
  for (auto [type, size] : run.first().covered) {
    for (const auto& [number, copies] : run.shards) {
      const auto theirs = copies.front().covered.find(type);
      size = theirs == copies.front().covered.end() ? 0 : std::min(size, theirs->second);
    }
    summary.result.covered[type] = std::max(summary.result.covered[type], size);
  }
}

void add_run(Summary& summary, const ShardSet& run) {
  summary.seeds.insert(run.first().options.seed);
  if (!run.is_whole()) add_missing(summary, run);
  for (const auto& [number, copies] : run.shards) add_shard(summary, copies.front());
  for (const auto& [number, copies] : run.shards) {
    for (std::size_t i = 1; i < copies.size(); ++i) add_repeat(summary, copies.front(), copies[i]);
  }
  if (run.is_whole() && summary.result.finished) add_covered(summary, run);
}

Summary& summary_for(Overview& overview, const RunResult& shard) {
  for (Summary& summary : overview.summaries) {
    const RunResult& total = summary.result;
    if (total.accused == shard.accused && total.options.checks == shard.options.checks) {
      return summary;
    }
  }
  RunResult total{.accused = shard.accused,
                  .options = shard.options,
                  .finished = true,
                  .unsupported = shard.unsupported,
                  .family = shard.family};
  total.options.shard = {};
  return overview.summaries.emplace_back(Summary{std::move(total)});
}

}  // namespace

Overview merge_results(std::vector<RunResult> results) {
  const auto progress = [](const RunResult& result) {
    return std::pair(result.finished, result.tally.cases);
  };
  std::map<Identity, ShardSet> runs;
  for (RunResult& result : results) {
    std::ranges::sort(result.options.checks);
    auto& copies = runs[identity_of(result)].shards[result.options.shard.number];
    copies.push_back(std::move(result));
    if (progress(copies.front()) < progress(copies.back()))
      std::swap(copies.front(), copies.back());
  }
  Overview overview;
  for (auto run = runs.begin(); run != runs.end(); ++run) {
    for (auto earlier = runs.begin(); earlier != run; ++earlier) {
      if (are_mismatched(earlier->second, run->second)) {
        throw mismatch_error(earlier->second.first(), run->second.first());
      }
    }
    add_run(summary_for(overview, run->second.first()), run->second);
  }
  return overview;
}

}  // namespace parsecheck
