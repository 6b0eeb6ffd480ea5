#pragma once

#include "harness/report/overview.hpp"

namespace parsecheck {

// Joins shards into runs, and runs on the same subject into a summary. Throws InputError if two
// shards look like parts of one run and are not.
Overview merge_results(std::vector<RunResult> results);

}  // namespace parsecheck
