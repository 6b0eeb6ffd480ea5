#include "harness/findings/reproducer.hpp"

#include <poll.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "formats/case/case.hpp"
#include "formats/expression/json.hpp"
#include "formats/scanner/trees.hpp"
#include "system/guardian.hpp"
#include "system/line_process.hpp"

namespace parsecheck {
namespace {

constexpr Seconds longest_run{30};  // a script may have to compile
constexpr Seconds enough_of_a_hang{1.5};
constexpr std::size_t max_output = std::size_t{1} << 20;

struct ScriptRun {
  std::string output{};
  std::optional<int> status{};  // none if it was stopped
  bool hung = false;            // it went on and on after printing `shows`
};

ScriptRun run_script(const std::string& script, const std::string& shows, bool should_hang,
                     const Deadline& deadline) {
  Pipe input;
  Pipe output;
  // Without a folder of its own, the script would write over files in the user's.
  const char* command =
      R"sh(own=$(mktemp -d) && cd "$own" && cat >reproduce.sh && sh reproduce.sh)sh";
  const pid_t guardian = start_guarded(command, input.read_end, output.write_end, output.write_end);
  input.read_end = Descriptor();
  output.write_end = Descriptor();
  input.write_end.write_all(script);
  input.write_end = Descriptor();

  ScriptRun run;
  const Deadline end(std::min(longest_run, deadline.left(Deadline::confirming_grace)));
  std::optional<Clock::time_point> shown_at;
  for (pollfd stream{output.read_end.number(), POLLIN, 0};
       !end.passed() && !run.hung && run.output.size() < max_output;) {
    if (poll(&stream, 1, 100) > 0 && !output.read_end.read_into(run.output)) {
      run.status = wait_for(guardian);
      return run;
    }
    if (memory_below(guardian) > max_adapter_memory) break;
    if (!shown_at && run.output.find(shows) != std::string::npos) shown_at = Clock::now();
    run.hung = should_hang && shown_at && Clock::now() - *shown_at > enough_of_a_hang;
  }
  kill(guardian, SIGTERM);
  wait_for(guardian);
  return run;
}

// "accept" must not be found in "not accepted", nor "match 0 1" in "match 0 12".
bool has_lines(const std::string& output, const std::string& lines) {
  return ('\n' + output + '\n').find('\n' + std::string(trimmed(lines)) + '\n') !=
         std::string::npos;
}

}  // namespace

std::optional<Reproducer> tried_reproducer(const Finding& finding, Adapter& adapter,
                                           const Deadline& deadline) try {
  const Defect kind = finding.mismatch.kind;
  Json request{
      {"op", "reproduce"}, {"kind", name_of(kind)}, {"case", case_to_json(finding.subject)}};
  if (const auto* regex = std::get_if<RegexCase>(&finding.subject)) {
    request["tree"] = expression_tree(regex->pattern);
  }
  if (const auto* scanner = std::get_if<ScannerCase>(&finding.subject)) {
    request["scanner"] = scanner_trees(scanner->scanner);
  }
  const Reply reply = adapter.ask(request);
  const auto script = reply.root().find("script");
  if (!script) return std::nullopt;
  const std::string& shows = reply.root()["shows"].text();
  const ScriptRun run = run_script(script->text(), shows, kind == Defect::hang, deadline);
  const bool ends_rightly = kind == Defect::hang    ? run.hung
                            : kind == Defect::crash ? run.status.value_or(0) != 0
                                                    : run.status.has_value();
  if (!ends_rightly || !has_lines(run.output, shows)) return std::nullopt;
  return Reproducer{script->text(), clipped(trimmed(run.output), 2000)};
} catch (const NoReply&) {
  return std::nullopt;
}

}  // namespace parsecheck
