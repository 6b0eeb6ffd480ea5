#pragma once

#include "harness/run/plan.hpp"

// What a run's cases were like.
namespace parsecheck {

// Counts the case's shapes, and for some cases the grammar's class or how the program's runs end.
void count_case(const Case& subject, std::uint64_t index, Counts& counts);

// For each type of case in an exhaustive search, the size up to which every case comes before
// `index`.
std::map<std::string, std::uint64_t> sizes_covered(CaseSource& cases, std::uint64_t index);

}  // namespace parsecheck
