#pragma once

#include <array>
#include <cstddef>
#include <string>

#include "system/posix.hpp"

namespace parsecheck {

// Runs `sh -c command` under a guardian process, and returns the guardian's id. The command gets a
// $TMPDIR of its own. The guardian cleans up when the command exits, when it gets SIGTERM, or when
// we die. It then kills every process that the command started, even those that left its session,
// removes that folder, and exits with the command's status. `streams` are the command's input,
// output and errors, and a pipe that only the guardian holds.
pid_t start_guarded(const std::string& command, const std::array<const Descriptor*, 4>& streams);

// The resident memory of everything below a process.
std::size_t memory_below(pid_t ancestor);

}  // namespace parsecheck
