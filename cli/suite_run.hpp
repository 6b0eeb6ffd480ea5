#pragma once

#include "cli/command.hpp"
#include "harness/examiners/examiner.hpp"
#include "harness/findings/finding.hpp"
#include "queries/suite/doubts.hpp"

// `suite --run`, and the replay of its findings.
namespace parsecheck::cli {

Option run_option();
Option suffix_option();
std::string suffix_of(const Arguments& arguments);

// `coverage` is shown beside the totals.
Exit run_suite(const SuiteSource& source, const std::vector<SuiteTest>& tests,
               const SuiteDoubts& doubts, const Json& coverage, const Arguments& arguments);

bool is_from_suite(const Finding& finding);
// Gives the text in the finding's file to the command of --run.
Examination run_text_again(const std::string& file, const Finding& finding,
                           const Arguments& arguments);

}  // namespace parsecheck::cli
