#pragma once

#include "harness/findings/finding.hpp"

namespace parsecheck {

// What a tool with this defect does: "leaves out a parse tree".
std::string_view symptom_of(Defect kind);

// Markdown to paste into the tool's issue tracker. `fields` are shown before the finding's own.
std::string bug_report(const Finding& finding, std::vector<Field> fields = {});

}  // namespace parsecheck
