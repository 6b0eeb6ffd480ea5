#include <fmt/core.h>

#include "formats/text/markup.hpp"
#include "harness/report/writers.hpp"

namespace parsecheck {
namespace {

void set_attribute(pugi::xml_node node, const char* name, std::string_view text) {
  node.append_attribute(name) = xml_characters(text).c_str();
}

void add_problem(pugi::xml_node test, const char* tag, std::string_view type,
                 std::string_view message, std::string_view text) {
  const pugi::xml_node problem = test.append_child(tag);
  set_attribute(problem, "type", type);
  set_attribute(problem, "message", message);
  problem.text() = xml_characters(text).c_str();
}

// Gives the node the totals of the tests below it.
void add_totals(pugi::xml_node node) {
  node.append_attribute("tests") = node.select_nodes(".//testcase").size();
  node.append_attribute("failures") = node.select_nodes(".//failure").size();
  node.append_attribute("errors") = node.select_nodes(".//error").size();
  node.append_attribute("skipped") = node.select_nodes(".//skipped").size();
}

void fill_suite(pugi::xml_node suite, const Summary& summary) {
  const RunResult& result = summary.result;
  const auto add_test = [&](std::string_view name) {
    const pugi::xml_node test = suite.append_child("testcase");
    set_attribute(test, "classname", summary.title());
    set_attribute(test, "name", name);
    return test;
  };
  const pugi::xml_node search = add_test("search");
  const std::string doubt = summary.doubt();
  if (!doubt.empty()) add_problem(search, "error", "undecided", doubt, doubt);
  for (const Group& group : result.groups) {
    const Finding& finding = group.finding;
    add_problem(add_test(finding.name()), "failure", name_of(finding.mismatch.kind),
                finding.title(), show_group(group));
  }
  for (const Group& group : result.known) {
    set_attribute(add_test(group.finding.name()).append_child("skipped"), "message",
                  group.finding.mismatch.is_old() ? "the earlier build is wrong too"
                                                  : "accepted by the baseline");
  }
  for (const Group& group : result.fixed) add_test(group.finding.name());

  set_attribute(suite, "name", summary.title());
  add_totals(suite);
  set_attribute(suite, "time", fmt::format("{:.2f}", result.elapsed.count()));
  suite.append_child("system-out").text() =
      xml_characters(show_totals(result) + "\n" + show_counts(result)).c_str();
}

}  // namespace

std::string to_junit(const Overview& overview) {
  pugi::xml_document document;
  pugi::xml_node suites = document.append_child("testsuites");
  set_attribute(suites, "name", "parsecheck");
  for (const Summary& summary : overview.summaries)
    fill_suite(suites.append_child("testsuite"), summary);
  add_totals(suites);
  return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + to_xml(document, pugi::format_indent);
}

}  // namespace parsecheck
