#pragma once

#include <set>
#include <string>
#include <vector>

#include "harness/run/result.hpp"

namespace parsecheck {

// Everything that was run on one tool, or on one choice of checks, as a single result.
struct Summary {
  RunResult result{};
  std::set<std::uint64_t> seeds{};
  std::vector<std::string> flaws{};  // "shard 2/4 is missing"; any of them forbids a pass
  bool lacks_shard = false;
  std::vector<std::string> doubts{};  // of the runs and shards that are undecided on their own

  // "lark-lalr 1.1.5", "the optimized engine (lr/*)".
  std::string title() const;
  // Undecided while a shard is missing, whatever the others found.
  Verdict verdict() const;
  // The flaws, or else why the result is undecided.
  std::string doubt() const;
};

struct Overview {
  std::vector<Summary> summaries{};

  bool lacks_shard() const;
  Verdict verdict() const;
  // Counts and findings in one result, side by side and not regrouped.
  RunResult total() const;
};

// For one summary, the document of a run; for several, their total with each under "tools".
Json overview_to_json(const Overview& overview);

}  // namespace parsecheck
