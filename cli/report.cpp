#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/runs.hpp"
#include "formats/text/input_error.hpp"
#include "harness/report/merge.hpp"
#include "harness/report/writers.hpp"
#include "harness/run/folder.hpp"
#include "system/output_file.hpp"

namespace parsecheck::cli {
namespace {

// A folder without a result is a mistake of the user, unless it may be that of a missing shard.
Overview read_overview(const std::vector<std::string>& folders) {
  std::vector<RunResult> results;
  std::vector<std::string> barren;
  for (const std::string& folder : folders) {
    std::vector<RunResult> found = find_results(folder);
    if (found.empty()) barren.push_back(folder);
    std::ranges::move(found, std::back_inserter(results));
  }
  Overview overview = merge_results(std::move(results));
  for (const std::string& folder : barren) {
    const std::string cause = std::filesystem::exists(folder)
                                  ? ": no run has left its result in this folder"
                                  : ": there is no such folder";
    if (!overview.lacks_shard()) throw InputError(folder + cause);
    warn(folder + cause);
  }
  return overview;
}

void print_overview(const Overview& overview, const Arguments& arguments) {
  for (const Summary& summary : overview.summaries) {
    print_findings(summary.result);
  }
  for (const Summary& summary : overview.summaries) {
    fmt::print("{}: {}, seed {}: {}\n", coloured(summary.verdict()), printable(summary.title()),
               fmt::join(summary.seeds, ", "), show_totals(summary.result));
    fmt::print("{}{}", show_tally(summary.result, arguments), show_covered(summary.result));
    if (summary.verdict() == Verdict::undecided) {
      fmt::print("Undecided, because {}.\n", printable(summary.doubt()));
    }
  }
  if (overview.summaries.size() > 1) {
    fmt::print("\n{} in all: {}\n", coloured(overview.verdict()), show_totals(overview.total()));
  }
}

Exit report(const Arguments& arguments) {
  const Overview overview = read_overview(arguments.texts("DIR"));
  for (const Summary& summary : overview.summaries) {
    for (const std::string& flaw : summary.flaws) warn(summary.title() + ": " + flaw);
  }
  for (const auto& [option, writer] : {std::pair{"--junit", &to_junit},
                                       {"--html", &to_html},
                                       {"--scoreboard", &to_scoreboard},
                                       {"--markdown", &to_markdown}}) {
    if (const auto file = arguments.text(option)) write_atomically(*file, writer(overview));
  }
  if (const auto file = arguments.text("--sarif")) {
    write_atomically(
        *file, to_sarif(overview, PARSECHECK_VERSION, arguments.text("--sarif-path").value_or("")));
  }
  if (arguments.has("--json")) {
    print_json(overview_to_json(overview));
  } else {
    print_overview(overview, arguments);
  }
  return exit_for(overview.verdict());
}

}  // namespace

Command report_command() {
  return {"report",
          "Merge the results of runs; write JUnit, SARIF or HTML",
          "report shards --html report.html",
          {{"DIR", "", "The --out of a run, or a folder with such folders below it",
            Option::Times::at_least_once},
           {"--junit", "FILE", "Write JUnit XML"},
           {"--sarif", "FILE", "Write SARIF 2.1.0"},
           {"--sarif-path", "PATH", "The file of your repository to which SARIF results point"},
           {"--html", "FILE", "Write one self-contained page"},
           {"--scoreboard", "FILE", "Write that page with a table of tools against features"},
           {"--markdown", "FILE", "Write a summary for a CI job"},
           verbose_option()},
          report};
}

}  // namespace parsecheck::cli
