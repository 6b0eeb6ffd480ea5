#pragma once

#include "harness/run/result.hpp"
#include "system/posix.hpp"

namespace parsecheck {

// The life of a worker process: makes, judges and shrinks the cases of each assignment that
// arrives, and reports on them, until the assignments end or the deadline passes.
void work(const Target& target, const RunResult& start, const Deadline& deadline,
          const Descriptor& assignments, const Descriptor& reports);

}  // namespace parsecheck
