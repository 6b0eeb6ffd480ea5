#include <fmt/core.h>

#include "harness/report/markup.hpp"
#include "harness/report/writers.hpp"

namespace parsecheck {
namespace {

struct Totals {
  std::size_t tests = 0, failures = 0, errors = 0, skipped = 0;

  std::string attributes() const {
    return fmt::format(R"(tests="{}" failures="{}" errors="{}" skipped="{}")", tests, failures,
                       errors, skipped);
  }
};

std::string element(std::string_view tag, std::string_view type, std::string_view message,
                    std::string_view text) {
  return fmt::format(R"(<{0} type="{1}" message="{2}">{3}</{0}>)", tag, type, as_markup(message),
                     as_markup(text));
}

std::string suite(const Summary& summary, Totals& all) {
  const RunResult& result = summary.result;
  const std::string title = as_markup(summary.title());
  const std::string doubt = summary.doubt();
  std::string cases;
  const auto add = [&](std::string_view name, std::string_view outcome) {
    cases += fmt::format("    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n", title, name,
                         outcome);
  };
  add("search", doubt.empty() ? "" : element("error", "undecided", doubt, doubt));
  for (const Group& group : result.groups) {
    const Finding& finding = group.finding;
    add(finding.name(),
        element("failure", name_of(finding.mismatch.kind), finding.title(), show_group(group)));
  }
  for (const Group& group : result.known) {
    add(group.finding.name(), R"(<skipped message="accepted by the baseline"/>)");
  }
  for (const Group& group : result.fixed) add(group.finding.name(), "");

  const Totals own{1 + result.groups.size() + result.known.size() + result.fixed.size(),
                   result.groups.size(), doubt.empty() ? 0U : 1U, result.known.size()};
  all = {all.tests + own.tests, all.failures + own.failures, all.errors + own.errors,
         all.skipped + own.skipped};
  return fmt::format(
      "  <testsuite name=\"{}\" {} time=\"{:.2f}\">\n{}"
      "    <system-out>{}</system-out>\n  </testsuite>\n",
      title, own.attributes(), result.elapsed.count(), cases,
      as_markup(show_totals(result) + "\n" + show_counts(result.tally)));
}

}  // namespace

std::string to_junit(const Overview& overview) {
  Totals totals;
  std::string suites;
  for (const Summary& summary : overview.summaries) suites += suite(summary, totals);
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<testsuites name=\"parsecheck\" {}>\n{}</testsuites>\n",
      totals.attributes(), suites);
}

}  // namespace parsecheck
