#include "system/shell_process.hpp"

#include <fcntl.h>

#include <algorithm>
#include <csignal>

#include "system/guardian.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t kept_error_bytes = 128 << 10;  // Java prints up to 1,024 stack frames
constexpr Seconds memory_check_interval{0.2};
constexpr Seconds longest_sleep{0.05};

}  // namespace

ShellProcess::ShellProcess(const std::string& command) {
  std::signal(SIGPIPE, SIG_IGN);
  Pipe in;
  Pipe out;
  Pipe err;
  Pipe life;
  guardian_ =
      start_guarded(command, {&in.read_end, &out.write_end, &err.write_end, &life.write_end});
  input.pipe = std::move(in.write_end);
  output.pipe = std::move(out.read_end);
  errors.pipe = std::move(err.read_end);
  lifeline_.pipe = std::move(life.read_end);
  fcntl(input.pipe.number(), F_SETFL, O_NONBLOCK);
}

ShellProcess::Stop ShellProcess::run_until(const std::function<bool()>& is_done, Seconds wait) {
  const auto start = Clock::now();
  for (Seconds next_memory_check = memory_check_interval; !is_done();) {
    const Seconds waited = Clock::now() - start;
    if (!lifeline_.pipe.is_open() && !output.pipe.is_open() && !errors.pipe.is_open()) {
      return Stop::ended;
    }
    if (waited >= wait) return Stop::timed_out;
    if (waited >= next_memory_check) {
      if (memory_below(guardian_) > max_process_memory) return Stop::over_memory;
      next_memory_check = waited + memory_check_interval;
    }
    transfer({&input, &output, &errors, &lifeline_}, std::min(wait - waited, longest_sleep));
    std::string& said = errors.received;
    said.erase(0, said.size() - std::min(said.size(), kept_error_bytes));
  }
  return Stop::done;
}

int ShellProcess::end() {
  if (guardian_ == 0) return status_;
  kill(guardian_, SIGTERM);
  return status_ = wait_for(std::exchange(guardian_, 0));
}

}  // namespace parsecheck
