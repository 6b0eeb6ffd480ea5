#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <nlohmann/json.hpp>

#include "harness/report/bug_report.hpp"
#include "harness/report/writers.hpp"

namespace parsecheck {
namespace {

constexpr const char* schema =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

// Even in plain text, {0} is a placeholder and [a](b) is a link.
Json message(std::string_view text) {
  std::string safe;
  for (const char byte : printable(text)) {
    if (byte == '{' || byte == '}') safe += byte;
    if (byte == '(' && safe.ends_with(']')) safe += ' ';
    safe += byte;
  }
  return {{"text", safe}};
}

std::string uri_of(const std::filesystem::path& file) {
  std::string uri = file.is_absolute() ? "file://" : "";
  for (const char byte : file.lexically_normal().string()) {
    const auto code = static_cast<unsigned char>(byte);
    const bool is_plain =
        std::isalnum(code) != 0 || std::string_view("/-._~").find(byte) != uri.npos;
    uri += is_plain ? std::string(1, byte) : fmt::format("%{:02X}", code);
  }
  return uri;
}

// A tool is judged from outside, so the only place to point to is the finding's own file.
Json result_of(const Group& group, bool is_known) {
  const Finding& finding = group.finding;
  Json result = {{"ruleId", name_of(finding.mismatch.kind)},
                 {"level", is_known ? "note" : "error"},
                 {"message", message(finding.title() + ".\n" + show_group(group))},
                 {"baselineState", is_known ? "unchanged" : "new"},
                 {"suppressions", Json::array()}};
  Json& place = result["locations"][0]["physicalLocation"];
  place["artifactLocation"]["uri"] = uri_of(group.file);
  place["region"]["startLine"] = 1;
  result["partialFingerprints"]["finding/v1"] = finding.name();
  if (group.count > 0) result["occurrenceCount"] = group.count;
  if (is_known) {
    result["suppressions"][0] = {{"kind", "external"}, {"justification", "It is in the baseline."}};
  }
  return result;
}

Json invocation_of(const Overview& overview) {
  Json notes = Json::array();
  for (const Summary& summary : overview.summaries) {
    if (summary.doubt().empty()) continue;
    notes.push_back(
        {{"level", "error"}, {"message", message(summary.title() + ": " + summary.doubt())}});
  }
  return {{"executionSuccessful", notes.empty()}, {"toolExecutionNotifications", notes}};
}

}  // namespace

std::string to_sarif(const Overview& overview, std::string_view version) {
  const RunResult total = overview.total();
  Json results = Json::array();
  std::set<Defect> kinds;
  for (const auto* groups : {&total.groups, &total.known}) {
    for (const Group& group : *groups) {
      kinds.insert(group.finding.mismatch.kind);
      results.push_back(result_of(group, groups == &total.known));
    }
  }
  Json rules = Json::array();
  for (const Defect kind : kinds) {
    rules.push_back({{"id", name_of(kind)},
                     {"shortDescription", message(fmt::format("The tool {}.", symptom_of(kind)))}});
  }
  Json run;
  run["tool"]["driver"] = {{"name", "parsecheck"}, {"version", version}, {"rules", rules}};
  run["invocations"][0] = invocation_of(overview);
  run["results"] = std::move(results);
  return to_document({{"$schema", schema}, {"version", "2.1.0"}, {"runs", Json::array({run})}});
}

}  // namespace parsecheck
