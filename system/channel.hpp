#pragma once

#include <optional>
#include <string>
#include <vector>

#include "system/deadline.hpp"
#include "system/posix.hpp"

namespace parsecheck {

// Our end of a pipe to another process, with the bytes that have arrived or are waiting to leave.
struct Channel {
  Descriptor pipe{};
  std::string received{};
  std::string unsent{};

  // Removes the first whole line from `received`, and returns it without its line end.
  std::optional<std::string> take_line();
};

// Waits until one of the channels is ready, for `wait` at most, and then reads or writes what it
// can. A channel writes while it has unsent bytes. Its pipe is closed once the other side has gone.
void transfer(const std::vector<Channel*>& channels, Seconds wait);

}  // namespace parsecheck
