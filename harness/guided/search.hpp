#pragma once

#include <filesystem>

#include "harness/run/plan.hpp"
#include "oracle/check.hpp"

namespace parsecheck {

// Each worker follows a libFuzzer process of its own, and they all share the corpus. Throws
// InputError if that program is missing or the folder cannot be made.
Target guided_target(const std::vector<Check>& checks, const std::filesystem::path& corpus);

// Removes the cases that add no coverage, for any check, to that of smaller ones. False, with
// nothing removed, if the deadline comes first.
bool minimize_corpus(const std::filesystem::path& corpus, const Deadline& deadline);

}  // namespace parsecheck
