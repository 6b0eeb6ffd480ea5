#pragma once

#include <string>

#include "harness/run/result.hpp"

// A run's result, for people.
namespace parsecheck {

// How to replay a finding. Where it needs the command of --adapter or --run, which a result does
// not record, `flags` gives that; without them the line has CMD in its place.
std::string replay_line(const Group& group, const std::string& program = "parsecheck",
                        std::string_view flags = {});

// The case, both answers, and how to see them again.
std::string show_group(const Group& group);

// A line for each type of case of which an exhaustive search tried all up to some size.
std::string show_covered(const RunResult& result);

// Where the tool and the earlier build are, and what was not sent or could not be judged.
std::string show_unjudged(const RunResult& result);
// The same, and all that was exercised.
std::string show_counts(const RunResult& result);
// "412 cases in 20.0 s, 3 skipped, 1 finding".
std::string show_totals(const RunResult& result);

}  // namespace parsecheck
