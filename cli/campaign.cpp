#include "cli/commands.hpp"
#include "cli/runs.hpp"
#include "harness/examiners/checks.hpp"
#include "harness/guided/search.hpp"
#include "harness/run/targets.hpp"

namespace parsecheck::cli {
namespace {

// Minimizing the corpus gets a tenth of the run's time, and at least this much. A run may end a few
// seconds late, so this much need not be set aside.
constexpr Seconds least_merge_time{3};

RunResult run_guided(const std::vector<Check>& checks, const RunOptions& options,
                     const std::filesystem::path& corpus) {
  const Target target = guided_target(checks, corpus);
  const Deadline end = start_clock(options);
  const Seconds reserved = std::max(options.time.value_or(Seconds{}) / 10 - least_merge_time, {});
  RunResult result =
      run_in_view(target, options, options.time ? Deadline(*options.time - reserved) : end);
  const Seconds allowed = std::min(std::max(result.elapsed / 9, least_merge_time),  //
                                   end.left(least_merge_time));
  if (!interrupted() && !minimize_corpus(corpus, Deadline(allowed))) {
    warn("the corpus is kept whole, since minimizing it did not finish in the time left");
  }
  return result;
}

Exit campaign(const Arguments& arguments) {
  const RunOptions options = run_options(arguments);
  const std::vector<Check> checks = checks_matching(arguments.texts("--check"));
  const auto corpus = arguments.text("--corpus");
  if (options.search == Search::guided) {
    return conclude(run_guided(checks, options, corpus.value_or(options.out + "/corpus")),
                    arguments);
  }
  if (corpus) throw InputError("--corpus is for --search guided");
  const Target target = engine_target(checks, options.search);
  return conclude(run_in_view(target, options, start_clock(options)), arguments);
}

}  // namespace

Command campaign_command() {
  return {"campaign", "Check the optimized engine against the reference",
          "campaign --check 'lr/*' --time 1m --jobs 2",
          with_run_options({{"--check", "GLOB", "Run only these checks", Option::Times::any},
                            {"--corpus", "DIR",
                             "Where a guided search keeps its cases (default: under --out)"}}),
          campaign};
}

}  // namespace parsecheck::cli
