#include <fmt/core.h>

#include <cctype>
#include <nlohmann/json.hpp>

#include "fuzz/kind.hpp"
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

// A tool is judged from outside, so only a finding about a user's file has a line to point to.
// GitHub tells alerts apart by their rule, their path and primaryLocationLineHash, so none of the
// three depends on the run.
Json result_of(const Group& group, const std::string& path) {
  const Finding& finding = group.finding;
  const std::string id = finding.id();
  Json result = {{"ruleId", name_of(finding.mismatch.kind)},
                 {"level", "error"},
                 {"message", message(finding.title() + ".\n" + show_group(group))},
                 {"baselineState", "new"}};
  Json& place = result["locations"][0]["physicalLocation"];
  const auto place_of = kind_of(finding.subject).place;
  const auto [file, line, column] =
      place_of != nullptr ? place_of(finding.subject) : FilePlace{"parsecheck/" + id};
  place["artifactLocation"]["uri"] = uri_of(path.empty() ? file : path);
  place["region"] = {
      {"startLine", line}, {"startColumn", column}, {"endLine", line}, {"endColumn", column + 1}};
  result["partialFingerprints"] = {{"primaryLocationLineHash", id + ":1"},
                                   {"finding/v1", finding.name()}};
  result["properties"]["file"] = group.file;
  if (group.count > 0) result["occurrenceCount"] = group.count;
  return result;
}

Json rule_for(Defect kind) {
  if (kind == Defect::ambiguity) {
    const Json symptom = message(fmt::format("The grammar {}.", symptom_of(kind)));
    return {{"id", name_of(kind)},
            {"shortDescription", symptom},
            {"fullDescription", symptom},
            {"help", message("The message has the sentence and both trees. Rewrite the construct, "
                             "declare a precedence, or keep it in the baseline.")}};
  }
  const std::string symptom = fmt::format("The tool {}.", symptom_of(kind));
  return {
      {"id", name_of(kind)},
      {"shortDescription", message(symptom)},
      {"fullDescription", message(symptom + " The case was minimized, and the answer was confirmed "
                                            "to be wrong in a fresh process.")},
      {"help",
       message("The message has the case, both answers, and the `parsecheck replay` command "
               "that shows them again. That command exits with 0 once the defect is gone.")}};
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

// Known findings are left out, since GitHub ignores suppressions and would raise an alert for each.
std::string to_sarif(const Overview& overview, std::string_view version, const std::string& path) {
  Json results = Json::array();
  std::set<Defect> kinds;
  for (const Group& group : overview.total().groups) {
    kinds.insert(group.finding.mismatch.kind);
    results.push_back(result_of(group, path));
  }
  Json rules = Json::array();
  for (const Defect kind : kinds) rules.push_back(rule_for(kind));

  Json run;
  run["tool"]["driver"] = {{"name", "parsecheck"}, {"version", version}, {"rules", rules}};
  run["invocations"][0] = invocation_of(overview);
  run["results"] = std::move(results);
  return to_document({{"$schema", schema}, {"version", "2.1.0"}, {"runs", Json::array({run})}});
}

}  // namespace parsecheck
