#include "harness/report/bug_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "fuzz/kind.hpp"
#include "harness/report/writers.hpp"

namespace parsecheck {
namespace {

// The fence is longer than any run of backticks inside it.
std::string fenced(std::string_view text, std::string_view language = "text") {
  std::string fence = "```";
  while (text.find(fence) != std::string_view::npos) fence += '`';
  while (text.ends_with('\n')) text.remove_suffix(1);
  return fmt::format("{0}{1}\n{2}\n{0}\n", fence, language, printable(text));
}

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char byte : printable(text)) {
    if (std::string_view("\\`*_[]<>&#|!~").find(byte) != std::string_view::npos) safe += '\\';
    safe += byte == '\n' ? ' ' : byte;
  }
  return safe;
}

}  // namespace

std::string bug_report(const Finding& finding, std::vector<Field> fields) {
  std::ranges::move(finding.fields(), std::back_inserter(fields));
  std::string report =
      fmt::format("# {} {}\n\n{}", escaped(finding.accused.title()),
                  symptom_of(finding.mismatch.kind), fenced(show_fields(fields, "")));
  if (const auto& reproducer = finding.reproducer) {
    report +=
        "\n## To reproduce\n\nRun this in an empty folder:\n\n" + fenced(reproducer->script, "sh");
    if (!reproducer->output.empty()) report += "\nIt prints:\n\n" + fenced(reproducer->output);
    if (finding.mismatch.kind == Defect::hang) report += "\nThe tool then hangs.\n";
  } else {
    report += "\n## The case as JSON\n\n" + fenced(to_line(case_to_json(finding.subject)), "json");
  }
  return report + "\nFound and minimized by parsecheck.\n";
}

std::string to_markdown(const Overview& overview) {
  std::string text = fmt::format("## parsecheck: {}\n", name_of(overview.verdict()));
  for (const Summary& summary : overview.summaries) {
    const RunResult& result = summary.result;
    text += fmt::format("\n### {}: {}\n\n{}, {} known.\n", escaped(summary.title()),
                        name_of(summary.verdict()), show_totals(result), result.known.size());
    if (!summary.doubt().empty())
      text += "\nUndecided, because " + escaped(summary.doubt()) + ".\n";
    for (const Group& group : result.groups) {
      text +=
          fmt::format("\n**{}**\n\n{}", escaped(group.finding.title()), fenced(show_group(group)));
    }
  }
  return text;
}

}  // namespace parsecheck
