#pragma once

#include "harness/report/overview.hpp"

namespace parsecheck {

// The id of a finding's article. `row` is the place of its summary, since two may have the finding.
std::string anchor(std::size_t row, const Group& group);

// HTML: for each kind of tool, a table of the tools against the features of their cases.
std::string feature_tables(const Overview& overview);

}  // namespace parsecheck
