#include "harness/findings/reproducer.hpp"

#include <nlohmann/json.hpp>

#include "fuzz/kind.hpp"

namespace parsecheck {
namespace {

constexpr Seconds longest_run{30};  // a script may have to compile
constexpr Seconds enough_of_a_hang{1.5};
constexpr Seconds time_to_reach_a_hang{1.5};  // for a script that prints nothing before it
constexpr std::size_t max_output = std::size_t{1} << 20;

struct ScriptRun {
  std::string output{};
  std::optional<int> status{};  // none if it was stopped
  bool hung = false;            // it kept running after it had printed `shows`
};

ScriptRun run_script(const std::string& script, const std::string& shows, bool should_hang,
                     const Deadline& deadline) {
  // Without a folder of its own, the script would write over files in the user's.
  ShellProcess process(
      R"sh(exec 2>&1; own=$(mktemp -d) && cd "$own" && cat >reproduce.sh && sh reproduce.sh)sh");
  const std::string& output = process.output.received;
  process.input.unsent = script;
  ScriptRun run;
  const Seconds enough = enough_of_a_hang + (shows.empty() ? time_to_reach_a_hang : Seconds{});
  std::optional<Clock::time_point> shown_at;
  const auto has_seen_enough = [&] {
    if (process.input.unsent.empty()) process.input = {};
    if (!shown_at && output.find(shows) != std::string::npos) shown_at = Clock::now();
    run.hung = should_hang && shown_at && Clock::now() - *shown_at > enough;
    return run.hung || output.size() > max_output || deadline.passed(Deadline::confirming_grace);
  };
  if (process.run_until(has_seen_enough, longest_run) == ShellProcess::Stop::ended) {
    run.status = process.end();
  }
  run.output = output;
  return run;
}

// "accept" must not be found in "not accepted", nor "match 0 1" in "match 0 12".
bool has_lines(const std::string& output, const std::string& lines) {
  return ('\n' + output + '\n').find('\n' + std::string(trimmed(lines)) + '\n') !=
         std::string::npos;
}

// The shell gives 126 and 127 for a missing program, and 125 is "cannot be judged" in `git bisect`.
bool is_failure(const ScriptRun& run) {
  const int status = run.status.value_or(0);
  return status != 0 && (status < 125 || status > 127);
}

Json request_for(const Finding& finding, Adapter& adapter) {
  Json request{{"op", "reproduce"},
               {"kind", name_of(finding.mismatch.kind)},
               {"case", case_to_json(finding.subject)}};
  if (const auto prepare = kind_of(finding.subject).prepare_reproducer) {
    request["hello"] = adapter.restart().root().value();  // what is right depends on the claims
    prepare(finding.subject, request);
    request.erase("hello");
  }
  return request;
}

}  // namespace

std::optional<Reproducer> tried_reproducer(const Finding& finding, Adapter& adapter,
                                           const std::string& exports,
                                           const Deadline& deadline) try {
  const Defect kind = finding.mismatch.kind;
  const Reply reply = adapter.ask(request_for(finding, adapter));
  const auto script = reply.root().find("script");
  if (!script) return std::nullopt;
  const auto claim = reply.root().find("asserts");
  const bool asserts = claim && claim->boolean();
  const std::string shows =
      asserts && !reply.root().find("shows") ? "" : reply.root()["shows"].text();
  const ScriptRun run =
      run_script(exports + '\n' + script->text(), shows, kind == Defect::hang, deadline);
  const bool ends_rightly = asserts                 ? run.hung || is_failure(run)
                            : kind == Defect::hang  ? run.hung
                            : kind == Defect::crash ? run.status.value_or(0) != 0
                                                    : run.status.has_value();
  if (!ends_rightly || (!shows.empty() && !has_lines(run.output, shows))) return std::nullopt;
  return Reproducer{script->text(), clipped(trimmed(run.output), 2000)};
} catch (const NoReply&) {
  return std::nullopt;
} catch (const OutOfBudget&) {
  return std::nullopt;
}

}  // namespace parsecheck
