#include "harness/report/scoreboard.hpp"

#include <fmt/core.h>

#include <map>

#include "formats/text/markup.hpp"

namespace parsecheck {
namespace {

constexpr const char* legend =
    R"(<ul class="legend"><li><span class="passed">✓</span> judged, and no finding has this feature)"
    R"(<li><span class="failed">2</span> so many findings have it in their smallest case)"
    R"(<li><span class="doubted">?</span> judged in a run that is undecided)"
    R"(<li><span class="untested">–</span> not tested</ul>)"
    "\n";

// How many judged cases had each feature.
std::map<std::string, std::uint64_t> judged_features(const RunResult& result) {
  Counts counts = result.tally.counts;
  std::map<std::string, std::uint64_t> judged = counts["shapes"];
  for (const auto& [name, count] : counts[skipped_shapes]) judged[name] -= count;
  std::erase_if(judged, [](const auto& entry) { return entry.second == 0; });
  return judged;
}

// `findings` are those that have the feature.
std::string feature_cell(std::size_t row, const Summary& summary,
                         const std::vector<const Group*>& findings, std::uint64_t judged) {
  if (!findings.empty()) {
    return fmt::format(R"(<td class="failed"><a href="#{}">{}</a></td>)", anchor(row, *findings[0]),
                       findings.size());
  }
  if (judged == 0) return R"(<td class="untested" title="not tested">–</td>)";
  const bool is_sure = summary.verdict() != Verdict::undecided;
  return fmt::format(R"(<td class="{}" title="{}">{}</td>)", is_sure ? "passed" : "doubted",
                     counted(judged, "case"), is_sure ? "✓" : "?");
}

std::string tool_row(std::size_t row, const Summary& summary,
                     const std::set<std::string>& features) {
  const RunResult& result = summary.result;
  const Accused& tool = result.accused;
  const std::string defects =
      result.groups.empty()
          ? fmt::format(R"(<span class="{0}">{1}</span>)", name_of(summary.verdict()),
                        summary.verdict() == Verdict::pass ? "0" : "undecided")
          : fmt::format(R"(<a class="fail" href="#{}">{}</a>)", anchor(row, result.groups[0]),
                        result.groups.size());
  std::string html = fmt::format(
      "<tr><th>{}</th><td>{}</td><td>{:.0f} s</td><td>{}</td><td>{}</td>",
      as_markup(tool.tool.empty() ? tool.name : tool.tool), as_markup(clipped(tool.version, 24)),
      result.processor_time.count(), grouped(result.tally.cases - result.tally.skipped), defects);
  auto judged = judged_features(result);
  std::map<std::string, std::vector<const Group*>> findings;
  for (const Group& group : result.groups) {
    for (const std::string& shape : shapes_of(group.finding.subject))
      findings[shape].push_back(&group);
  }
  for (const std::string& feature : features) {
    html += feature_cell(row, summary, findings[feature], judged[feature]);
  }
  return html + "</tr>\n";
}

}  // namespace

std::string anchor(std::size_t row, const Group& group) {
  return fmt::format("{}-{}", group.finding.name(), row);
}

std::string feature_tables(const Overview& overview) {
  std::map<std::string, std::vector<std::size_t>> families;
  for (std::size_t row = 0; row < overview.summaries.size(); ++row) {
    families[overview.summaries[row].result.family].push_back(row);
  }
  std::string html = legend;
  for (const auto& [family, rows] : families) {
    std::set<std::string> features;
    for (const std::size_t row : rows) {
      for (const auto& entry : judged_features(overview.summaries[row].result)) {
        features.insert(entry.first);
      }
    }
    html += fmt::format(R"(<h2>{}</h2><div class="scroll"><table class="matrix board"><thead><tr>)"
                        "<th>tool</th><th>version</th><th>CPU time</th><th>cases judged</th>"
                        "<th>distinct findings</th>",
                        as_markup(family.empty() ? "other" : family));
    for (const std::string& feature : features) {
      html += fmt::format(R"(<th class="feature"><span>{}</span></th>)", as_markup(feature));
    }
    html += "</tr></thead>\n";
    for (const std::size_t row : rows) html += tool_row(row, overview.summaries[row], features);
    html += "</table></div>\n";
  }
  return html;
}

}  // namespace parsecheck
