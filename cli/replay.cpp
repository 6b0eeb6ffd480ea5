#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/runs.hpp"
#include "cli/tools.hpp"
#include "fuzz/kind.hpp"
#include "harness/examiners/tool.hpp"
#include "harness/guided/sanitized.hpp"
#include "harness/tools/catalogue.hpp"
#include "queries/suite/examiner.hpp"

namespace parsecheck::cli {
namespace {

// What the saved case does today.
struct Replay {
  std::string file;
  Finding finding;
  Verdict verdict = Verdict::pass;
  std::string doubt{};
  std::size_t k = 1;  // the lookahead of the tool's sets
  std::optional<Confirmation> proof{};
  bool is_same_kind = false;  // of failure as the saved one
};

Examination examine(Replay& replay, const Arguments& arguments) {
  Finding& finding = replay.finding;
  if (kind_of(finding.subject).place != nullptr) {
    throw InputError("it is about a grammar file: run `ambiguity` on that file again");
  }
  if (finding.accused.is_own_engine()) {
    return SanitizedExaminer(all_checks()).confirm(finding.subject, finding.mismatch);
  }
  const bool has_adapter =
      arguments.has("--adapter") || arguments.has("--python") || arguments.has("--javascript");
  // A finding of `suite` may be put to a parser of either sort.
  const bool is_of_a_suite = kind_of(finding.subject).tool == "recognizer";
  if (finding.accused == Accused::command() ? arguments.has("--run") || !has_adapter
                                            : is_of_a_suite && arguments.has("--run")) {
    if (!arguments.has("--run")) {
      throw InputError("it was found by `suite --run`: give that --run again");
    }
    catch_interrupts();
    const ParserCommand command = command_of(arguments);
    CommandExaminer examiner(command);
    if (!examiner.takes(finding))
      throw InputError("expected a case with a grammar, a word and a text");
    return examiner.confirm(finding.subject, finding.mismatch);
  }
  const std::string name = arguments.text("--tool").value_or(finding.accused.tool);
  if (name.empty() && !has_adapter) {
    throw InputError(fmt::format("it was found with the adapter of {}: give that with --adapter",
                                 finding.accused.title()));
  }
  const Tool tool = greet(name, arguments);
  finding.accused = tool.accused;
  if (const Promise* promise = tool.promise_for(finding.subject.type()))
    replay.k = promise->lookahead;
  return ToolExaminer(tool, {}).replay(finding);
}

void run_again(Replay& replay, const Arguments& arguments) try {
  replay.finding.mismatch.earlier = Earlier::unknown;
  const Examination examination = examine(replay, arguments);
  if (!examination.mismatches.empty()) {
    const Mismatch* same = examination.find_like(replay.finding.mismatch);
    replay.is_same_kind = std::ranges::count(examination.mismatches, replay.finding.mismatch.kind,
                                             &Mismatch::kind) > 0;
    replay.finding.mismatch = same != nullptr ? *same : examination.mismatches[0];
    replay.finding.reproducer.reset();
    replay.verdict = Verdict::fail;
  } else if (examination.skipped) {
    replay.verdict = Verdict::undecided;
    replay.doubt = examination.skipped->reason;
  }
} catch (const InputError& error) {
  throw InputError(fmt::format("{}: {}", replay.file, error.what()));
}

Confirmation confirm_expected(const Finding& finding, std::size_t k, Prover& prover) try {
  const std::optional<Proofs>& proofs = kind_of(finding.subject).proofs;
  const std::string& check = finding.mismatch.check;
  if (!check.empty() && (!proofs || std::ranges::count(proofs->checks, check) == 0)) {
    return Confirmation::uncovered("no theorem is about this check");
  }
  return proofs ? proofs->confirm(finding.subject, finding.mismatch, k, prover) : Confirmation{};
} catch (const OutOfBudget&) {
  return Confirmation::uncovered("out of budget");
} catch (const NoReply& silence) {
  return Confirmation::uncovered(why_unanswered(silence));
}

// If the theorems contradict the expected answer, neither "fails" nor "gone" can be trusted.
void put_to_proof(Replay& replay, const Finding& saved, Prover& prover) {
  replay.proof = confirm_expected(saved, replay.k, prover);
  if (replay.proof->status != Confirmation::Status::refuted) return;
  replay.verdict = Verdict::undecided;
  replay.doubt = "the proved program refutes the expected answer";
}

std::unique_ptr<Adapter> start_proved(const Arguments& arguments) {
  AdapterOptions options = shipped_tool("proved").adapter();
  options.timeout = timeout_of(arguments);
  options.log = arguments.text("--log").value_or("");
  auto adapter = std::make_unique<Adapter>(options, Deadline{});
  adapter->restart();
  return adapter;
}

void print(const Replay& replay) {
  const Finding& finding = replay.finding;
  const bool fails = replay.verdict == Verdict::fail;
  std::vector<Field> fields = fails ? finding.fields() : std::vector<Field>{};
  if (!finding.accused.is_own_engine() && !(fails && finding.accused.path.empty())) {
    fields.push_back({"tested", finding.accused.title_and_path()});
  }
  if (const auto& proof = replay.proof) {
    fields.push_back({"proof", fmt::format("{}: {}", proof->status_name(), proof->statement)});
  }
  if (fails) {
    fmt::print("{}\n", coloured(finding.title(), Colour::red));
  } else if (replay.verdict == Verdict::pass) {
    fmt::print("{}: {}\n", coloured("gone", Colour::green), printable(replay.file));
  } else {
    fmt::print("{}: {}: {}\n", coloured("undecided", Colour::yellow), printable(replay.file),
               replay.doubt);
  }
  fmt::print("{}{}", show_fields(fields), fails ? "\n" : "");
}

Json to_json(const std::vector<Replay>& replays, Verdict verdict) {
  Json json = {
      {"verdict", name_of(verdict)}, {"findings", Json::array()}, {"files", Json::array()}};
  for (const Replay& replay : replays) {
    Json& entry = json["files"].emplace_back(
        Json{{"file", replay.file}, {"verdict", name_of(replay.verdict)}});
    replay.finding.accused.write_to(entry);
    if (replay.verdict == Verdict::undecided) entry["undecided"] = replay.doubt;
    if (const auto& proof = replay.proof) {
      entry["proof"] = {{"status", proof->status_name()}, {"statement", proof->statement}};
    }
    if (replay.verdict != Verdict::fail) continue;
    json["findings"].emplace_back(finding_to_json(replay.finding))["file"] = replay.file;
  }
  return json;
}

// Prints each outcome, and gives them all with the worst verdict.
std::pair<std::vector<Replay>, Verdict> replay_all(const Arguments& arguments) {
  std::vector<Replay> replays;
  for (const std::string& file : arguments.texts("FINDING"))
    replays.push_back({file, read_finding(file)});
  Verdict verdict = Verdict::pass;
  const std::unique_ptr<Adapter> proved =
      arguments.has("--proved") ? start_proved(arguments) : nullptr;
  for (Replay& each : replays) {
    const Finding saved = each.finding;
    run_again(each, arguments);
    if (proved) {
      Prover prover(*proved);
      put_to_proof(each, saved, prover);
    }
    if (verdict != Verdict::fail && each.verdict != Verdict::pass) verdict = each.verdict;
    if (!arguments.has("--json")) print(each);
  }
  if (arguments.has("--json")) print_json(to_json(replays, verdict));
  return {std::move(replays), verdict};
}

// `git bisect run` takes most exit codes for "bad", so anything but the saved defect must be 125.
Exit bisect(const Arguments& arguments) try {
  const auto [replays, verdict] = replay_all(arguments);
  const auto is_still_there = [](const Replay& each) {
    return each.verdict == Verdict::fail && each.is_same_kind;
  };
  if (std::ranges::any_of(replays, is_still_there)) return Exit::finding;
  return verdict == Verdict::pass ? Exit::holds : Exit::cannot_bisect;
} catch (const std::exception& error) {
  warn(std::string("this build cannot be judged: ") + error.what());
  return Exit::cannot_bisect;
}

Exit replay(const Arguments& arguments) {
  return arguments.has("--bisect") ? bisect(arguments) : exit_for(replay_all(arguments).second);
}

}  // namespace

Command replay_command() {
  return {"replay", "Run saved counterexamples again", "replay parsecheck-out/findings/*.json",
          with_adapter_options(
              {{"FINDING", "", "A finding file", Option::Times::at_least_once},
               {"--tool", "TOOL", "Ask this shipped tool instead of the one named"},
               {"--bisect", "", "For `git bisect run`: exit 125 if the build cannot be judged"},
               {"--proved", "", "Have the proved program confirm the expected answer"},
               run_option(),
               python_option(),
               javascript_option(),
               suffix_option()}),
          replay};
}

}  // namespace parsecheck::cli
