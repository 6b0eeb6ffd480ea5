#pragma once

#include "cli/command.hpp"
#include "harness/run/result.hpp"

// What `campaign` and `validate` have in common.
namespace parsecheck::cli {

// The command's own options, followed by those of every run.
std::vector<Option> with_run_options(std::vector<Option> own);
RunOptions run_options(const Arguments& arguments);

// Starts the clock, and makes Ctrl-C end the run rather than the program.
Deadline start_clock(const RunOptions& options);

// Runs with a line of progress on a terminal.
RunResult run_in_view(const Target& target, const RunOptions& options, const Deadline& deadline);

// Its title and count, above these fields.
void print_group(const Group& group, const std::vector<Field>& fields);
// New, known and fixed. `adapter` is the command for their replay lines, if they need one.
void print_findings(const RunResult& result, const std::string& adapter);

std::string coloured(Verdict verdict);
Exit exit_for(Verdict verdict);

// Prints the result for a person or as JSON.
Exit conclude(const RunResult& result, const Arguments& arguments);

}  // namespace parsecheck::cli
