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
    Group& group = groups.emplace_back(finding_from_json(entry));
    group.count = entry["count"].number();
    group.file = entry["file"].text();
    if (const auto also = entry.find("also")) {
      for (const JsonField& shape : also->items()) group.add_shape(shape.value());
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
  if (const auto flag = document.find("one_sided")) options.is_one_sided = flag->boolean();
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

std::string Shard::suffix() const {
  return count == 1 ? "" : fmt::format("-{}-of-{}", number, count);
}

std::string_view name_of(Verdict verdict) {
  return std::array{"pass", "fail", "undecided"}.at(static_cast<std::size_t>(verdict));
}

std::string_view name_of(Search search) {
  return std::array{"exhaustive", "random", "guided"}.at(static_cast<std::size_t>(search));
}

Json result_to_json(const RunResult& result) {
  const RunOptions& options = result.options;
  Json json = {
      {"format", "parsecheck-run"}, {"version", 1}, {"verdict", name_of(result.verdict())}};
  if (result.verdict() == Verdict::undecided) json["undecided"] = result.doubt();
  result.accused.write_to(json);
  if (!result.family.empty()) json["family"] = result.family;
  if (result.against) result.against->write_to(json["against"]);
  if (!result.unsupported.empty()) json["unsupported"] = result.unsupported;
  if (!result.setup.empty()) json["setup_digest"] = result.setup;
  json["seed"] = options.seed;
  json["search"] = name_of(options.search);
  json["shard"] = fmt::format("{}/{}", options.shard.number, options.shard.count);
  if (!options.checks.empty()) json["checks"] = options.checks;
  if (!options.grammar.empty()) json["grammar_digest"] = options.grammar;
  if (options.cases) json["cases_asked"] = *options.cases;
  if (options.is_one_sided) json["one_sided"] = true;
  json["finished"] = result.finished;
  if (result.resumed) json["resumed"] = true;
  if (!result.replaced.empty()) json["replaced"] = result.replaced;
  json["position"] = result.position;
  if (result.right_cases > 0) json["right_cases"] = result.right_cases;
  if (!result.covered.empty()) json["covered"] = result.covered;
  json["seconds"] = std::round(result.elapsed.count() * 100) / 100;
  json["cpu_seconds"] = std::round(result.processor_time.count() * 100) / 100;
  result.tally.write_to(json);
  json["findings"] = groups_to_json(result.groups);
  if (!result.unrepeated.empty()) json["unrepeated"] = groups_to_json(result.unrepeated);
  if (options.baseline) json["baseline"] = *options.baseline;
  if (options.baseline || result.against) json["known"] = groups_to_json(result.known);
  if (options.baseline) json["fixed"] = groups_to_json(result.fixed);
  return json;
}

RunResult result_from_json(const JsonField& document) {
  expect_format(document, "parsecheck-run", 1);
  RunResult result{Accused::from(document), options_from_json(document), Tally::from(document),
                   groups_from_json(document["findings"])};
  if (!document["seconds"].value().is_number())
    throw document["seconds"].error("expected a number");
  result.elapsed = Seconds(document["seconds"].value().get<double>());
  if (const auto time = document.find("cpu_seconds"); time && time->value().is_number()) {
    result.processor_time = Seconds(time->value().get<double>());
  }
  if (const auto family = document.find("family")) result.family = family->text();
  result.finished = document["finished"].boolean();
  if (const auto position = document.find("position")) result.position = position->number();
  if (const auto known = document.find("known")) result.known = groups_from_json(*known);
  if (const auto fixed = document.find("fixed")) result.fixed = groups_from_json(*fixed);
  if (const auto seen = document.find("unrepeated")) result.unrepeated = groups_from_json(*seen);
  if (const auto against = document.find("against")) result.against = Accused::from(*against);
  if (const auto setup = document.find("setup_digest")) result.setup = setup->text();
  if (const auto kept = document.find("right_cases")) result.right_cases = kept->number();
  if (const auto unsupported = document.find("unsupported")) {
    for (const JsonField& name : unsupported->items()) result.unsupported.push_back(name.text());
  }
  if (const auto covered = document.find("covered")) {
    for (const std::string& type : covered->keys())
      result.covered[type] = (*covered)[type].number();
  }
  return result;
}

}  // namespace parsecheck
