#pragma once

#include <string>

#include "harness/run/result.hpp"

// A run's result, for people.
namespace parsecheck {

// Whom `suite --run` accuses.
inline Accused parser_under_test() { return {.name = "the parser under test"}; }

// A result does not record the command of --adapter or --run, so this stands in for it.
inline constexpr const char* unrecorded_command = "CMD";

// The command is left out where the finding needs none.
std::string replay_line(const Group& group, std::string_view command = unrecorded_command);

// The case, both answers, and how to see them again.
std::string show_group(const Group& group);

// A line for each type of case of which an exhaustive search tried all up to some size.
std::string show_covered(const RunResult& result);

// What was exercised, and what was skipped for which reason.
std::string show_counts(const Tally& tally);

// "412 cases in 20.0 s, 3 skipped, 1 finding".
std::string show_totals(const RunResult& result);

}  // namespace parsecheck
