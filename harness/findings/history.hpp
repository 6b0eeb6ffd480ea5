#pragma once

#include <functional>

#include "harness/examiners/examiner.hpp"

namespace parsecheck {

// Gives the last `count` cases that the process had before the failing one, oldest first.
using EarlierCases = std::function<std::vector<Case>(std::size_t count)>;

// For a failure that a fresh process does not show. Finds a short history after which it does, and
// shrinks the cases. Nothing if even the whole history, of `age` cases, does not bring it back.
std::optional<Finding> shown_by_history(const Finding& seen, std::size_t age,
                                        const EarlierCases& earlier, Examiner& examiner,
                                        const Deadline& deadline);

}  // namespace parsecheck
