#include "harness/run/result.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "formats/json/field.hpp"

namespace parsecheck {
namespace {

Json groups_to_json(const std::vector<Group>& groups) {
  Json list = Json::array();
  for (const Group& group : groups) {
    Json& entry = list.emplace_back(group_to_json(group));
    entry["file"] = group.file;
    entry["report"] = beside(group.file, ".md");
    entry["count"] = group.count;
  }
  return list;
}

std::vector<Group> groups_from_json(const JsonField& list) {
  std::vector<Group> groups;
  for (const JsonField& entry : list.items()) {
    const Finding finding = finding_from_json(entry);
    groups.push_back({finding, Cause(finding.subject, finding.mismatch), entry["count"].number(),
                      entry["file"].text()});
    if (const auto also = entry.find("also")) {
      for (const JsonField& text : also->items())
        groups.back().also.push_back(bytes_from_json(text));
    }
  }
  return groups;
}

RunOptions options_from_json(const JsonField& document) {
  RunOptions options{.seed = document["seed"].number()};
  const auto shard = Shard::from(document["shard"].text());
  if (!shard) throw document["shard"].error("expected I/N with I from 1 to N");
  options.shard = *shard;
  for (const Search search : {Search::exhaustive, Search::guided}) {
    if (document["search"].text() == name_of(search)) options.search = search;
  }
  if (const auto cases = document.find("cases_asked")) options.cases = cases->number();
  if (const auto baseline = document.find("baseline")) options.baseline = baseline->text();
  if (const auto grammar = document.find("grammar_digest")) options.grammar = grammar->text();
  if (const auto checks = document.find("checks")) {
    for (const JsonField& pattern : checks->items()) options.checks.push_back(pattern.text());
  }
  return options;
}

}  // namespace

std::optional<Shard> Shard::from(const std::string& text) {
  Shard shard;
  int length = 0;
  const bool is_read =
      std::sscanf(text.c_str(), "%9lu/%9lu%n", &shard.number, &shard.count, &length) == 2;
  if (is_read && static_cast<std::size_t>(length) == text.size() &&
      text.find('-') == std::string::npos && 1 <= shard.number && shard.number <= shard.count) {
    return shard;
  }
  return std::nullopt;
}

std::string_view name_of(Verdict verdict) {
  return std::array{"pass", "fail", "undecided"}.at(static_cast<std::size_t>(verdict));
}

std::string_view name_of(Search search) {
  return std::array{"exhaustive", "random", "guided"}.at(static_cast<std::size_t>(search));
}

Verdict RunResult::verdict() const {
  if (!groups.empty()) return Verdict::fail;
  return doubt().empty() ? Verdict::pass : Verdict::undecided;
}

std::string RunResult::doubt() const {
  if (!finished) return "the run was interrupted";
  if (tally.unconfirmed > 0) return "a case failed, and that could not be confirmed as a defect";
  if (tally.cases == tally.skipped) return "no case was judged";
  const auto words = tally.counts.find("words");
  const auto is_skip = [](const auto& entry) { return entry.first.starts_with("skipped"); };
  const bool judged = words == tally.counts.end() || !std::ranges::all_of(words->second, is_skip);
  return judged ? "" : "no word was judged";
}

Json result_to_json(const RunResult& result) {
  const RunOptions& options = result.options;
  Json json = {
      {"format", "parsecheck-run"}, {"version", 1}, {"verdict", name_of(result.verdict())}};
  if (result.verdict() == Verdict::undecided) json["undecided"] = result.doubt();
  result.accused.write_to(json);
  json["seed"] = options.seed;
  json["search"] = name_of(options.search);
  json["shard"] = fmt::format("{}/{}", options.shard.number, options.shard.count);
  if (!options.checks.empty()) json["checks"] = options.checks;
  if (!options.grammar.empty()) json["grammar_digest"] = options.grammar;
  if (options.cases) json["cases_asked"] = *options.cases;
  json["finished"] = result.finished;
  if (result.resumed) json["resumed"] = true;
  json["position"] = result.position;
  if (!result.covered.empty()) json["covered"] = result.covered;
  json["seconds"] = std::round(result.elapsed.count() * 100) / 100;
  result.tally.write_to(json);
  json["findings"] = groups_to_json(result.groups);
  if (options.baseline) {
    json["baseline"] = *options.baseline;
    json["known"] = groups_to_json(result.known);
    json["fixed"] = groups_to_json(result.fixed);
  }
  return json;
}

RunResult result_from_json(const JsonField& document) {
  expect_format(document, "parsecheck-run", 1);
  RunResult result{Accused::from(document), options_from_json(document), Tally::from(document),
                   groups_from_json(document["findings"])};
  if (!document["seconds"].value().is_number())
    throw document["seconds"].error("expected a number");
  result.elapsed = Seconds(document["seconds"].value().get<double>());
  result.finished = document["finished"].boolean();
  if (const auto position = document.find("position")) result.position = position->number();
  if (const auto known = document.find("known")) result.known = groups_from_json(*known);
  if (const auto fixed = document.find("fixed")) result.fixed = groups_from_json(*fixed);
  if (const auto covered = document.find("covered")) {
    for (const std::string& type : covered->keys())
      result.covered[type] = (*covered)[type].number();
  }
  return result;
}

}  // namespace parsecheck
