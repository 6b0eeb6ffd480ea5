#include "harness/run/messages.hpp"

#include <nlohmann/json.hpp>

namespace parsecheck {
namespace {

constexpr std::array lists_of_findings{std::pair{"findings", &Report::findings},
                                       std::pair{"unrepeated", &Report::unrepeated}};

}  // namespace

std::string encoded(const Assignment& assignment) {
  return to_line({assignment.from, assignment.to, assignment.guarded}) + '\n';
}

Assignment decode_assignment(const std::string& line) {
  const Json json = Json::parse(line);
  return {json[0], json[1], json[2]};
}

std::string encoded(const Report& report) {
  Json json = {{"from", report.from}, {"to", report.to}, {"error", report.error}};
  report.tally.write_to(json);
  for (const auto& [key, list] : lists_of_findings) {
    Json& findings = json[key] = Json::array();
    for (const Finding& finding : report.*list) findings.push_back(finding_to_json(finding));
  }
  Json& right = json["right"] = Json::array();
  for (const Exhibit& each : report.right) right.push_back(Json::array({each.json, each.is_near}));
  return to_line(json) + '\n';
}

Report decode_report(std::string line) {
  const Source source{"a worker's report", std::move(line)};
  const Json json = parse_json(source);
  const JsonField root(json, source);
  Report report{root["from"].number(), root["to"].number(), Tally::from(root)};
  for (const auto& [key, list] : lists_of_findings) {
    for (const JsonField& each : root[key].items())
      (report.*list).push_back(finding_from_json(each));
  }
  for (const Json& each : json["right"]) report.right.push_back({each[0], each[1]});
  report.error = root["error"].text();
  return report;
}

}  // namespace parsecheck
