#include "cli/runs.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>
#include <nlohmann/json.hpp>
#include <random>
#include <utility>

#include "harness/run/run.hpp"
#include "harness/run/summary.hpp"
#include "system/posix.hpp"

namespace parsecheck::cli {
namespace {

constexpr Seconds default_time{20};
constexpr std::uint64_t max_jobs = 1024;
constexpr std::size_t most_other_shapes = 8;

Option search_option() {
  return {"--search",
          "HOW",
          "exhaustive, random (default) or, in a campaign, guided",
          {},
          {"exhaustive", "random", "guided"}};
}

Shard read_shard(const std::string& text) {
  if (const auto shard = Shard::from(text)) return *shard;
  throw InputError(fmt::format("--shard: expected I/N with I from 1 to N, not '{}'", text));
}

// One line that rewrites itself on a terminal; elsewhere, a line for each new finding.
class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() {
    if (is_terminal_) std::fputs("\r\x1b[K", stderr);
  }

  void show(const RunResult& result) {
    if (is_terminal_ && Clock::now() - shown_at_ > Seconds(0.1)) {
      shown_at_ = Clock::now();
      fmt::print(stderr, "\r\x1b[K{}{}", show_totals(result), interrupted() ? "; stopping" : "");
    } else if (!is_terminal_ && result.groups.size() > findings_) {
      findings_ = result.groups.size();
      fmt::print(stderr, "{} so far\n", show_totals(result));
    }
  }

 private:
  bool is_terminal_ = is_terminal(STDERR_FILENO);
  Clock::time_point shown_at_;
  std::size_t findings_ = 0;
};

// The options that `replay` has to be given again.
std::string replay_flags(const Arguments& arguments) {
  std::string flags;
  for (const std::string option :
       {"--adapter", "--python", "--javascript", "--run", "--suffix", "--timeout"}) {
    if (const auto value = arguments.text(option))
      flags += ' ' + option + ' ' + shell_quoted(*value);
  }
  // A finding names its tool, but not the release that was asked for.
  if (const auto tool = arguments.text("TOOL");
      tool && tool->find('@') != std::string::npos && !arguments.has("--adapter")) {
    flags += " --tool " + shell_quoted(*tool);
  }
  return flags;
}

void print_result(const RunResult& result, const Arguments& arguments) {
  print_findings(result, replay_flags(arguments));
  const Verdict verdict = result.verdict();
  fmt::print("{}: {}, seed {}: {}\n{}{}", coloured(verdict), printable(result.accused.title()),
             result.options.seed, show_totals(result), show_tally(result, arguments),
             show_covered(result));
  if (result.resumed) fmt::print("The totals include the unfinished run that this one resumed.\n");
  if (verdict == Verdict::undecided) fmt::print("Undecided, because {}.\n", result.doubt());
}

}  // namespace

std::vector<Option> with_run_options(std::vector<Option> own) {
  own.insert(own.end(),
             {{"--time", "T", "Stop after 30s, 10m, 2h (default: 20s, unless --cases is given)"},
              {"--cases", "N", "Stop after N cases, counted over all shards"},
              {"--max-findings", "N", "Stop at the Nth distinct finding"},
              {"--seed", "N", "Make the run repeatable (default: random)"},
              search_option(),
              {"--jobs", "N", "Worker processes (default: 1)"},
              {"--shard", "I/N", "Do the Ith of N parts of the run"},
              {"--baseline", "DIR", "Accept the findings of the run whose --out this was"},
              {"--out", "DIR",
               "Where findings go (default: parsecheck-out). An unfinished run there is resumed"},
              {"--restart", "", "Do not resume"},
              verbose_option()});
  return own;
}

RunOptions run_options(const Arguments& arguments) {
  RunOptions options{.time = arguments.duration("--time"),
                     .cases = arguments.number("--cases"),
                     .max_findings = arguments.number("--max-findings", 1),
                     .jobs = arguments.number("--jobs", 1, max_jobs).value_or(1)};
  if (!options.time && !options.cases) options.time = default_time;
  if (const auto shard = arguments.text("--shard")) options.shard = read_shard(*shard);
  // Shards that each drew a seed would not be parts of one run.
  const std::uint64_t any_seed = options.shard.count > 1 ? 1 : std::random_device()() % 1'000'000;
  options.seed = arguments.number("--seed").value_or(any_seed);
  if (const auto search = arguments.choice("--search", search_option().choices)) {
    options.search = static_cast<Search>(*search);
  }
  options.out = arguments.text("--out").value_or(options.out);
  options.checks = arguments.texts("--check");
  options.baseline = arguments.text("--baseline");
  options.is_seed_given = arguments.has("--seed");
  options.may_resume = arguments.has("--out") && !arguments.has("--restart");
  return options;
}

Deadline start_clock(const RunOptions& options, Seconds start_delay) {
  catch_interrupts();
  return options.time ? Deadline(*options.time + start_delay) : Deadline();
}

RunResult run_in_view(const Target& target, const RunOptions& options, const Deadline& deadline) {
  RunResult result = [&] {
    ProgressLine progress;
    return run(target, options, deadline, [&](const RunResult& so_far) { progress.show(so_far); });
  }();
  if (!result.replaced.empty()) {
    warn(
        fmt::format("{} held the result of an earlier run that failed. This run has replaced it, "
                    "and a copy is in {}",
                    options.out, result.replaced));
  }
  if (!result.unrepeated.empty()) {
    warn("the tool gave a wrong answer once, but not again in a fresh process; --log shows how");
  }
  return result;
}

Option verbose_option() { return {"--verbose", "", "Show statistics of the cases too"}; }

std::string show_tally(const RunResult& result, const Arguments& arguments) {
  return arguments.has("--verbose") ? show_counts(result) : show_unjudged(result);
}

void print_findings(const RunResult& result, const std::string& flags) {
  for (const Group& group : result.groups) {
    std::vector<Field> fields = group.finding.fields();
    const std::vector<std::string> also = group.brief_shapes();
    for (std::size_t i = 0; i < std::min(also.size(), most_other_shapes); ++i) {
      fields.push_back({i == 0 ? "also" : "", clipped(also[i], 80)});
    }
    fields.push_back({"id", group.finding.id()});
    fields.push_back({"report", beside(group.file, ".md")});
    if (group.finding.reproducer) {
      fields.push_back({"script", "sh " + shell_quoted(beside(group.file, ".sh"))});
    }
    fields.push_back({"replay", replay_line(group, own_name(), flags)});
    fmt::print("{}{}\n{}\n", coloured(group.finding.title(), Colour::red),
               group.count > 1 ? fmt::format(" (the smallest of {})", grouped(group.count)) : "",
               show_fields(fields));
  }
  for (const Group& group : result.unrepeated) {
    fmt::print("{}: {}: {}\n", coloured("did not repeat", Colour::yellow),
               printable(group.finding.title()), printable(group.file));
  }
  for (const Group& group : result.known) {
    fmt::print("known: {}, met {}: {}\n", printable(group.finding.title()),
               counted(group.count, "time"), printable(group.file));
  }
  for (const Group& group : result.fixed) {
    fmt::print("{}: {}: {}\n", coloured("fixed", Colour::green), printable(group.finding.title()),
               printable(group.file));
  }
}

std::string coloured(Verdict verdict) {
  const std::array colours{Colour::green, Colour::red, Colour::yellow};
  return coloured(name_of(verdict), colours.at(static_cast<std::size_t>(verdict)));
}

Exit exit_for(Verdict verdict) {
  return std::array{Exit::holds, Exit::finding, Exit::undecided}[static_cast<int>(verdict)];
}

Exit conclude(const RunResult& result, const Arguments& arguments, const Json* more) {
  if (arguments.has("--json")) {
    Json json = result_to_json(result);
    if (more != nullptr) json.update(*more);
    print_json(json);
  } else {
    print_result(result, arguments);
  }
  return exit_for(result.verdict());
}

}  // namespace parsecheck::cli
