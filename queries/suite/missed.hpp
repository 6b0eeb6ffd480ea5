#pragma once

#include "fuzz/recognizer/suite.hpp"

namespace parsecheck {

// For each of the cover's missed rules, why no sentence of the suite uses it.
std::vector<std::string> why_missed(const SuiteSource& source, const Cover& cover);

}  // namespace parsecheck
