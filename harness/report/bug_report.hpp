#pragma once

#include "harness/findings/finding.hpp"

namespace parsecheck {

// Markdown to paste into the tool's issue tracker. `fields` are shown before the finding's own.
std::string bug_report(const Finding& finding, std::vector<Field> fields = {});

}  // namespace parsecheck
