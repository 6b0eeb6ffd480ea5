#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/runs.hpp"
#include "cli/tools.hpp"
#include "fuzz/kind.hpp"
#include "harness/run/targets.hpp"
#include "harness/tools/catalogue.hpp"

namespace parsecheck::cli {
namespace {

// One tool's part in --all.
struct Row {
  std::string tool;
  std::string status;  // a verdict, "missing" or "broken"
  std::string remark{};
  std::optional<RunResult> result{};
};

Row run_row(const ShippedTool& shipped, RunOptions options, const Arguments& arguments) {
  options.out = std::filesystem::path(options.out) / shipped.name;
  if (options.baseline) {
    const auto own = std::filesystem::path(*options.baseline) / shipped.name;
    if (!is_directory(own.parent_path())) throw InputError(*options.baseline + ": no such folder");
    options.baseline = is_directory(own) ? std::optional(own.string()) : std::nullopt;
  }
  Row row{shipped.name, "missing", shipped.install};
  try {
    const Tool tool = greet(shipped.name, arguments);
    row.status = "broken";
    row.result = run_in_view(tool_target(tool, options.search), options,
                             start_clock(options, tool.start_delay));
  } catch (const std::runtime_error& error) {
    if (row.status == "broken") row.remark = error.what();
    return row;
  }
  std::map<std::string_view, int> kinds;
  for (const Group& group : row.result->groups) ++kinds[name_of(group.finding.mismatch.kind)];
  row.remark = kinds.empty() ? row.result->doubt() : "";
  for (const auto& [kind, count] : kinds) {
    row.remark += fmt::format("{}{} {}", row.remark.empty() ? "" : ", ", count, kind);
  }
  row.status = name_of(row.result->verdict());
  return row;
}

void print_row(const Row& row) {
  const Tally tally = row.result ? row.result->tally : Tally{};
  fmt::print("{:20}{:12}{:10}{:>9}{:>9}  {}\n", row.tool,
             row.result ? printable(clipped(row.result->accused.version, 10)) : "", row.status,
             grouped(tally.cases), grouped(tally.skipped), printable(row.remark));
  flush();
}

Json rows_to_json(const std::vector<Row>& rows, Verdict verdict, std::uint64_t seed) {
  Tally total;
  Json tools = Json::array();
  Json findings = Json::array();
  for (const Row& row : rows) {
    Json& entry = tools.emplace_back(Json{{"tool", row.tool}, {"verdict", row.status}});
    if (!row.result) {
      entry[row.status == "missing" ? "install" : "error"] = row.remark;
      continue;
    }
    total += row.result->tally;
    entry = result_to_json(*row.result);
    findings.insert(findings.end(), entry["findings"].begin(), entry["findings"].end());
  }
  return {{"verdict", name_of(verdict)}, {"seed", seed},         {"cases", total.cases},
          {"skipped", total.skipped},    {"findings", findings}, {"tools", tools}};
}

Exit validate_all(const RunOptions& options, const Arguments& arguments) {
  // A bad --timeout or --log must not make every tool look missing.
  const Adapter never_started(
      {.timeout = timeout_of(arguments), .log = arguments.text("--log").value_or("")}, {});
  const bool json = arguments.has("--json");
  if (!json)
    fmt::print("{:20}{:12}{:10}{:>9}{:>9}\n", "tool", "version", "verdict", "cases", "skipped");
  std::vector<Row> rows;
  for (const ShippedTool& tool : shipped_tools()) {
    if (interrupted()) break;
    rows.push_back(run_row(tool, options, arguments));
    if (!json) print_row(rows.back());
  }
  const auto any = [&](const char* status) {
    return std::ranges::count(rows, status, &Row::status) > 0;
  };
  const bool is_clear = any("pass") && !any("undecided") && !any("broken") && !interrupted();
  const Verdict verdict = any("fail") ? Verdict::fail
                          : is_clear  ? Verdict::pass
                                      : Verdict::undecided;
  if (json) {
    print_json(rows_to_json(rows, verdict, options.seed));
  } else {
    fmt::print("\n{}, seed {}. Each tool's findings and reports are in {}/TOOL.\n",
               coloured(verdict), options.seed, printable(options.out));
  }
  return any("broken") && !any("fail") ? Exit::bad_input : exit_for(verdict);
}

void check_grammar_options(const Arguments& arguments, const RunOptions& options) {
  if (!arguments.has("--grammar")) {
    if (arguments.has("--start")) throw InputError("--start goes with --grammar");
    if (arguments.has("--vocabulary")) throw InputError("--vocabulary goes with --grammar");
  } else if (arguments.has("--all")) {
    throw InputError("--grammar goes with one tool, and not with --all");
  } else if (options.search == Search::exhaustive) {
    throw InputError("the mutants of --grammar are drawn at random; leave out --search");
  }
}

Target target_of(const Tool& tool, RunOptions& options, const Arguments& arguments) {
  if (!arguments.has("--grammar")) return tool_target(tool, options.search);
  const Promise& promise = promise_behind("--grammar", tool);
  Given given = given_by("--grammar", arguments);
  given.input_file = arguments.text("--vocabulary");
  if (given.input_file && std::ranges::count(kind_of(promise.type).keys, "vocabulary") == 0) {
    throw InputError(tool.accused.title() + " takes no --vocabulary");
  }
  const GivenFamily relatives = promise.relatives(given);
  options.grammar = fmt::format("{:016x}", digest(relatives.origin));
  return tool_target(tool, options.search, relatives.strategies);
}

std::string exports_for_earlier(const Arguments& arguments) {
  std::string exports;
  for (const std::string& setting : arguments.texts("--against-env")) {
    if (setting.find('=') == std::string::npos)
      throw InputError("--against-env: expected NAME=VALUE");
    exports += "export " + shell_quoted(setting) + "; ";
  }
  return exports;
}

// With --against-env alone, the earlier build is the same tool or adapter.
Tool greet_earlier(const Tool& tool, const Arguments& arguments) try {
  const bool is_named = arguments.has("--against") || arguments.has("--against-adapter");
  Tool earlier =
      greet(arguments.text(is_named ? "--against" : "TOOL").value_or(""), arguments,
            is_named ? "--against-adapter" : "--adapter", exports_for_earlier(arguments));
  for (const Promise& promise : tool.promises) {
    if (earlier.promise_for(promise.type) != nullptr) continue;
    if (&promise != &tool.promises.front()) {
      throw InputError(fmt::format("{} takes no {} cases, so it cannot be compared with {}",
                                   earlier.accused.title(), kind_of(promise.type).name,
                                   tool.accused.title()));
    }
    throw InputError(earlier.accused.title() + " is another kind of tool than " +
                     tool.accused.title());
  }
  return earlier;
} catch (const InputError& error) {
  throw InputError(std::string("the earlier build: ") + error.what());
}

Exit validate(const Arguments& arguments) {
  if (arguments.has("TOOL") + arguments.has("--adapter") + arguments.has("--all") != 1) {
    throw no_tool_given();
  }
  RunOptions options = run_options(arguments);
  check_grammar_options(arguments, options);
  if (options.search == Search::guided) {
    throw InputError(
        "--search guided follows the coverage of code in its own process, and an adapter shows "
        "none. Use --search random, or link the library into a libFuzzer target, as the manual's "
        "library.md shows");
  }
  const int earlier_builds =
      std::max<int>(arguments.has("--against") + arguments.has("--against-adapter"),
                    arguments.has("--against-env"));
  if (earlier_builds + arguments.has("--all") > 1) {
    throw InputError("give only one of --against, --against-adapter and --all");
  }
  if (arguments.has("--all")) return validate_all(options, arguments);
  const Tool tool = greet(arguments.text("TOOL").value_or(""), arguments);
  Target target = target_of(tool, options, arguments);
  if (earlier_builds > 0) set_against(target, greet_earlier(tool, arguments));
  const Deadline deadline = start_clock(options, tool.start_delay);
  return conclude(run_in_view(target, options, deadline), arguments);
}

}  // namespace

Command validate_command() {
  return {"validate", "Check someone else's tool against the oracle",
          "validate lark-lalr --time 1m",
          with_run_options(with_adapter_options(
              {{"TOOL", "", "A name from `list tools`"},
               {"--all", "", "Every installed tool in turn; the limits are for each"},
               {"--against", "TOOL", "An earlier build: fail only where it is right"},
               {"--against-adapter", "CMD", "The same, through your own adapter"},
               {"--against-env", "NAME=VALUE",
                "The same tool, with this setting for the earlier build", Option::Times::any},
               {"--grammar", "FILE", "Test the tool on this grammar and its mutants"},
               {"--vocabulary", "FILE", "Test a decoder on that grammar with a model's tokens"},
               start_option()})),
          validate};
}

}  // namespace parsecheck::cli
