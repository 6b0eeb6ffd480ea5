#pragma once

#include "harness/examiners/tool.hpp"
#include "harness/run/plan.hpp"
#include "oracle/check.hpp"

namespace parsecheck {

Target engine_target(const std::vector<Check>& checks, const RunOptions& options);

// Cases that suit the tool's kind and claims.
Target tool_target(const Tool& tool, const RunOptions& options);

// The same tool with a user's grammar and its relatives. It must be a parser generator.
Target grammar_target(const Tool& tool, const Grammar& grammar);

// The same tool with one given case.
Target tool_target(const Tool& tool, const Case& subject);

}  // namespace parsecheck
