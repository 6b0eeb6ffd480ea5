#include "harness/report/overview.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

namespace parsecheck {
namespace {

Json summary_to_json(const Summary& summary) {
  Json json = result_to_json(summary.result);
  json["verdict"] = name_of(summary.verdict());
  if (summary.verdict() == Verdict::undecided) json["undecided"] = summary.doubt();
  if (!summary.flaws.empty()) json["flaws"] = summary.flaws;
  if (summary.seeds.size() > 1) json["seeds"] = summary.seeds;
  return json;
}

}  // namespace

std::string Summary::title() const {
  const std::vector<std::string>& checks = result.options.checks;
  return result.accused.title() +
         (checks.empty() ? "" : fmt::format(" ({})", fmt::join(checks, ", ")));
}

Verdict Summary::verdict() const {
  const bool is_spoilt = lacks_shard || (result.groups.empty() && !doubt().empty());
  return is_spoilt ? Verdict::undecided : result.verdict();
}

std::string Summary::doubt() const {
  if (!flaws.empty()) return fmt::format("{}", fmt::join(flaws, "; "));
  const std::string own = result.doubt();
  return own.empty() && result.groups.empty() ? fmt::format("{}", fmt::join(doubts, "; ")) : own;
}

bool Overview::lacks_shard() const { return std::ranges::any_of(summaries, &Summary::lacks_shard); }

Verdict Overview::verdict() const {
  const auto any = [&](Verdict verdict) {
    return std::ranges::count(summaries, verdict, &Summary::verdict) > 0;
  };
  if (any(Verdict::fail) && !lacks_shard()) return Verdict::fail;
  return summaries.empty() || any(Verdict::undecided) ? Verdict::undecided : Verdict::pass;
}

RunResult Overview::total() const {
  RunResult total;
  for (const Summary& summary : summaries) {
    const RunResult& result = summary.result;
    total.tally += result.tally;
    total.elapsed += result.elapsed;
    total.processor_time += result.processor_time;
    if (result.options.baseline) total.options.baseline = result.options.baseline;
    if (result.against) total.against = result.against;
    for (const auto list :
         {&RunResult::groups, &RunResult::known, &RunResult::fixed, &RunResult::unrepeated}) {
      std::ranges::copy(result.*list, std::back_inserter(total.*list));
    }
  }
  return total;
}

Json overview_to_json(const Overview& overview) {
  if (overview.summaries.size() == 1) return summary_to_json(overview.summaries[0]);
  std::set<std::uint64_t> seeds;
  std::vector<std::string> doubts;
  Json tools = Json::array();
  for (const Summary& summary : overview.summaries) {
    seeds.insert(summary.seeds.begin(), summary.seeds.end());
    if (!summary.doubt().empty()) doubts.push_back(summary.title() + ": " + summary.doubt());
    tools.push_back(summary_to_json(summary));
  }
  Json json = {{"verdict", name_of(overview.verdict())}};
  if (overview.verdict() == Verdict::undecided) {
    json["undecided"] = fmt::format("{}", fmt::join(doubts, "; "));
  }
  if (!seeds.empty()) json["seed"] = *seeds.begin();
  if (seeds.size() > 1) json["seeds"] = seeds;
  const Json total = result_to_json(overview.total());
  for (const char* key : {"seconds", "cases", "skipped", "unconfirmed", "counts", "findings",
                          "known", "fixed", "unrepeated"}) {
    if (total.contains(key)) json[key] = total[key];
  }
  json["tools"] = std::move(tools);
  return json;
}

}  // namespace parsecheck
