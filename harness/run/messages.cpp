#include "harness/run/messages.hpp"

#include <nlohmann/json.hpp>

namespace parsecheck {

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
  Json& findings = json["findings"] = Json::array();
  for (const Finding& finding : report.findings) findings.push_back(finding_to_json(finding));
  return to_line(json) + '\n';
}

Report decode_report(std::string line) {
  const Source source{"a worker's report", std::move(line)};
  const Json json = parse_json(source);
  const JsonField root(json, source);
  Report report{root["from"].number(), root["to"].number(), Tally::from(root)};
  for (const JsonField& finding : root["findings"].items()) {
    report.findings.push_back(finding_from_json(finding));
  }
  report.error = root["error"].text();
  return report;
}

}  // namespace parsecheck
