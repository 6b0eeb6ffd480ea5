#pragma once

#include "cli/command.hpp"
#include "harness/run/result.hpp"

// What the commands that run a search have in common.
namespace parsecheck::cli {

// The command's own options, followed by those of every run.
std::vector<Option> with_run_options(std::vector<Option> own);
RunOptions run_options(const Arguments& arguments);

// Starts the clock, and makes Ctrl-C end the run rather than the program. The time that a tool
// takes to start is added to the run's.
Deadline start_clock(const RunOptions& options, Seconds start_delay = {});

// Runs with a line of progress on a terminal.
RunResult run_in_view(const Target& target, const RunOptions& options, const Deadline& deadline);

// New, known and fixed. `flags` end their replay lines.
void print_findings(const RunResult& result, const std::string& flags = {});
// What was not judged, or with --verbose all the statistics.
std::string show_tally(const RunResult& result, const Arguments& arguments);
Option verbose_option();

std::string coloured(Verdict verdict);
Exit exit_for(Verdict verdict);

// Prints the result for a person, or as JSON with the keys of `more`.
Exit conclude(const RunResult& result, const Arguments& arguments, const Json* more = nullptr);

}  // namespace parsecheck::cli
