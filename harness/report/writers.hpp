#pragma once

#include "harness/report/overview.hpp"
#include "harness/run/summary.hpp"

namespace parsecheck {

// A suite for each summary. A finding is a failure, and a doubt is an error.
std::string to_junit(const Overview& overview);

// SARIF 2.1.0. `version` is parsecheck's. Every result points to `path`, unless that is empty.
std::string to_sarif(const Overview& overview, std::string_view version, const std::string& path);

// One page that runs no script and loads nothing.
std::string to_html(const Overview& overview);
// The same page, headed by a table of tools against features for each kind of tool.
std::string to_scoreboard(const Overview& overview);

// For the summary of a CI job.
std::string to_markdown(const Overview& overview);

}  // namespace parsecheck
