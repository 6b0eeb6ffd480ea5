#include "formats/scanner/case.hpp"

#include <set>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "formats/expression/json.hpp"
#include "formats/regex/case.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/regex/regex_parts.hpp"

namespace parsecheck {
namespace {

ScannerRule rule_from_json(const JsonField& field, std::size_t conditions) {
  const auto pattern = [](const JsonField& text) {
    Regex regex = pattern_from_json(text);
    if (has_anchor(regex)) throw text.error("a scanner's pattern takes no anchor");
    return regex;
  };
  const auto condition = [&](const JsonField& number) {
    if (number.number() >= conditions) throw number.error("there is no such condition");
    return static_cast<Condition>(number.number());
  };
  ScannerRule rule{pattern(field["pattern"])};
  if (const auto trailing = field.find("trailing")) rule.trailing = pattern(*trailing);
  if (const auto line_start = field.find("line_start")) rule.line_start = line_start->boolean();
  if (const auto target = field.find("switch_to")) rule.switch_to = condition(*target);
  if (const auto active = field.find("conditions")) {
    std::set<Condition> sorted;
    for (const JsonField& number : active->items()) sorted.insert(condition(number));
    rule.conditions.assign(sorted.begin(), sorted.end());
  }
  return rule;
}

std::string show_rule(const Scanner& scanner, const ScannerRule& rule) {
  std::vector<std::string> active;
  for (const Condition condition : rule.conditions) active.push_back(scanner.conditions[condition]);
  return fmt::format(
      "{}{}{}{}{}",
      scanner.conditions.size() > 1 ? fmt::format("<{}>", fmt::join(active, ",")) : "",
      rule.line_start ? "^" : "", show_flex_pattern(rule.pattern),
      rule.trailing ? '/' + show_flex_pattern(*rule.trailing) : "",
      rule.switch_to ? fmt::format("  BEGIN({});", scanner.conditions[*rule.switch_to]) : "");
}

}  // namespace

Json scanner_to_json(const Scanner& scanner) {
  Json json = {{"rules", Json::array()}};
  for (const ScannerRule& rule : scanner.rules) {
    Json& entry = json["rules"].emplace_back(Json{{"pattern", show_pattern(rule.pattern)}});
    if (rule.trailing) entry["trailing"] = show_pattern(*rule.trailing);
    if (rule.line_start) entry["line_start"] = true;
    if (rule.conditions != ScannerRule{}.conditions) entry["conditions"] = rule.conditions;
    if (rule.switch_to) entry["switch_to"] = *rule.switch_to;
  }
  if (scanner.conditions != Scanner{}.conditions) json["conditions"] = scanner.conditions;
  return json;
}

ScannerCase scanner_case_from_json(const JsonField& field) {
  Scanner scanner;
  if (const auto conditions = field["scanner"].find("conditions")) {
    scanner.conditions.clear();
    for (const JsonField& name : conditions->items()) scanner.conditions.push_back(name.text());
    if (scanner.conditions.empty()) throw conditions->error("expected at least one condition");
  }
  std::uint64_t size = 0;
  for (const JsonField& written : field["scanner"]["rules"].items()) {
    const ScannerRule& rule =
        scanner.rules.emplace_back(rule_from_json(written, scanner.conditions.size()));
    size += part_count(rule.pattern) + (rule.trailing ? part_count(*rule.trailing) : 0);
    if (size > max_pattern_size) {
      throw written.error("the rules pass the limit of " +
                          counted(max_pattern_size, "subexpression"));
    }
  }
  return {std::move(scanner), inputs_from_json(field)};
}

Json json_of(const ScannerCase& subject) {
  return with_inputs(Json{{"scanner", scanner_to_json(subject.scanner)}}, subject.inputs);
}

std::vector<Field> fields_of(const ScannerCase& subject) {
  const auto& rules = subject.scanner.rules;
  std::string shown;
  for (std::size_t i = 0; i < std::min(rules.size(), shown_lines); ++i) {
    shown += fmt::format("{}: {}\n", i, clipped(show_rule(subject.scanner, rules[i]), shown_width));
  }
  if (rules.size() > shown_lines)
    shown += fmt::format("… {} in all", counted(rules.size(), "rule"));
  return with_inputs(std::vector<Field>{{"rules", shown}}, subject.inputs);
}

Json scanner_trees(const Scanner& scanner) {
  Json rules = Json::array();
  for (const ScannerRule& rule : scanner.rules) {
    Json& entry = rules.emplace_back(Json{{"pattern", show_pattern(rule.pattern)},
                                          {"tree", expression_tree(rule.pattern)},
                                          {"conditions", rule.conditions}});
    if (rule.trailing) {
      entry["trailing"] = {{"pattern", show_pattern(*rule.trailing)},
                           {"tree", expression_tree(*rule.trailing)}};
    }
    if (rule.line_start) entry["line_start"] = true;
    if (rule.switch_to) entry["switch_to"] = *rule.switch_to;
  }
  return {{"conditions", scanner.conditions.size()}, {"rules", rules}};
}

}  // namespace parsecheck
