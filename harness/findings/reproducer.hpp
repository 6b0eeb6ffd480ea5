#pragma once

#include "harness/findings/finding.hpp"
#include "oracle/adapter/adapter.hpp"

namespace parsecheck {

// Asks the adapter for a script that shows the finding, and runs that in an empty folder, after
// `exports`. Nothing unless the script did show it.
std::optional<Reproducer> tried_reproducer(const Finding& finding, Adapter& adapter,
                                           const std::string& exports, const Deadline& deadline);

}  // namespace parsecheck
