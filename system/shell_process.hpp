#pragma once

#include <functional>
#include <string>

#include "system/channel.hpp"

namespace parsecheck {

inline constexpr std::size_t max_process_memory = std::size_t{4} << 30;

// Someone else's command, started with `sh -c` under a guardian (see guardian.hpp). Nothing that it
// does can block or exhaust us, and no process of it outlives this object.
class ShellProcess {
 public:
  enum class Stop : std::uint8_t { done, ended, timed_out, over_memory };

  explicit ShellProcess(const std::string& command);
  ShellProcess(const ShellProcess&) = delete;
  ShellProcess& operator=(const ShellProcess&) = delete;
  ~ShellProcess() { end(); }

  // Moves bytes in and out until `is_done` holds, or something else stops it first.
  Stop run_until(const std::function<bool()>& is_done, Seconds wait);
  // Kills the command unless it has ended, and gives its exit status, or 0 if it was killed.
  int end();

  Channel input;
  Channel output;
  Channel errors;  // keeps only the last few kilobytes

 private:
  Channel lifeline_;  // closes when the guardian exits
  pid_t guardian_ = 0;
  int status_ = 0;
};

}  // namespace parsecheck
