#pragma once

#include "harness/findings/groups.hpp"
#include "harness/run/plan.hpp"
#include "harness/run/tally.hpp"

namespace parsecheck {

// In the order of their exit codes: 0, 1 and 3.
enum class Verdict : std::uint8_t { pass, fail, undecided };
std::string_view name_of(Verdict verdict);
std::string_view name_of(Search search);

struct RunResult {
  Accused accused{};
  RunOptions options{};
  Tally tally{};
  std::vector<Group> groups{};
  Seconds elapsed{};
  bool finished = false;  // it reached one of its limits
  bool resumed = false;
  std::uint64_t position = 0;  // in the shard, where the run would go on
  // The findings that the baseline or the earlier build has too, and those of the baseline that are
  // gone.
  std::vector<Group> known{};
  std::vector<Group> fixed{};
  std::vector<Group> unrepeated{};  // wrong answers that were seen, but could not be shown again
  std::map<std::string, std::uint64_t> covered{};  // sizes that an exhaustive search did in full

  std::optional<Accused> against{};
  std::vector<std::string> unsupported{};
  std::string setup{};            // a digest, since a command may hold a secret
  std::uint64_t right_cases = 0;  // how many are in the file of evidence
  std::string replaced{};         // where the failing result that was in the folder is now
  std::string family{};           // the kind of tool
  Seconds processor_time{};       // of all processes, the tool's included

  std::filesystem::path evidence_file() const {
    return std::filesystem::path(options.out) / ("right" + options.shard.suffix() + ".jsonl");
  }

  Verdict verdict() const;
  // Why the verdict is undecided.
  std::string doubt() const;
};

Json result_to_json(const RunResult& result);
RunResult result_from_json(const JsonField& document);

}  // namespace parsecheck
