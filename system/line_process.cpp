#include "system/line_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <utility>

#include "system/guardian.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t kept_error_bytes = 4096;
constexpr Seconds memory_check_interval{0.2};

}  // namespace

LineProcess::LineProcess(const std::string& command) {
  std::signal(SIGPIPE, SIG_IGN);
  Pipe input;
  Pipe output;
  Pipe errors;
  guardian_ = start_guarded(command, input.read_end, output.write_end, errors.write_end);
  input_ = std::move(input.write_end);
  output_ = std::move(output.read_end);
  error_stream_ = std::move(errors.read_end);
  fcntl(input_.number(), F_SETFL, O_NONBLOCK);
}

LineProcess::~LineProcess() { stop(Seconds(healthy_ ? 0.2 : 0)); }

LineProcess::Result LineProcess::exchange(const std::string& request, Seconds wait,
                                          const Deadline& deadline, std::string& reply) {
  errors_.clear();
  Result result = converse(request + '\n', wait, deadline);
  if (result == Result::answered) {
    take_line(received_, reply);
    if (received_.empty()) return result;
    result = Result::spoke_unasked;
    received_.insert(0, reply + '\n');
  }
  healthy_ = false;
  reply = std::move(received_);
  if (result == Result::died) stop(Seconds(0.5));
  return result;
}

LineProcess::Result LineProcess::converse(std::string_view unsent, Seconds wait,
                                          const Deadline& deadline) {
  const auto start = Clock::now();
  Seconds next_memory_check = memory_check_interval;
  for (std::size_t scanned = 0; received_.find('\n', scanned) == std::string::npos;) {
    scanned = received_.size();
    const Seconds waited = Clock::now() - start;
    if (scanned > max_reply_bytes) return Result::flooded;
    if (waited >= wait) return Result::timed_out;
    if (deadline.passed(Deadline::confirming_grace)) return Result::cut_short;
    if (waited >= next_memory_check) {
      if (memory_below(guardian_) > max_adapter_memory) return Result::over_memory;
      next_memory_check = waited + memory_check_interval;
    }
    if (!transfer(unsent, std::min(wait - waited, Seconds(0.05)))) return Result::died;
  }
  return unsent.size() > 1 ? Result::spoke_unasked : Result::answered;
}

// Moves whatever bytes are ready. False once standard output is closed.
bool LineProcess::transfer(std::string_view& unsent, Seconds wait) {
  std::array<pollfd, 3> streams{{{unsent.empty() ? -1 : input_.number(), POLLOUT, 0},
                                 {output_.number(), POLLIN, 0},
                                 {error_stream_.number(), POLLIN, 0}}};
  poll(streams.data(), streams.size(), static_cast<int>(wait.count() * 1000) + 1);
  if (streams[0].revents != 0) {
    const ssize_t count = write(input_.number(), unsent.data(), unsent.size());
    if (count >= 0) unsent.remove_prefix(static_cast<std::size_t>(count));
    if (count < 0 && errno == EPIPE) unsent = {};
  }
  if (streams[2].revents != 0) {
    if (!error_stream_.read_into(errors_)) error_stream_ = Descriptor();
    if (errors_.size() > kept_error_bytes) errors_.erase(0, errors_.size() - kept_error_bytes);
  }
  if (streams[1].revents != 0 && !output_.read_into(received_)) output_ = Descriptor();
  return output_.is_open();
}

// Both streams close when the command has exited, so that is what we wait for.
void LineProcess::stop(Seconds chance_to_exit) {
  if (guardian_ == 0) return;
  input_ = Descriptor();
  const Deadline limit(chance_to_exit);
  std::string_view nothing;
  while ((output_.is_open() || error_stream_.is_open()) && !limit.passed()) {
    received_.clear();
    transfer(nothing, limit.left());
  }
  // A shell closes its streams a moment before the guardian hears of its status.
  if (!healthy_ && !output_.is_open() && !error_stream_.is_open()) usleep(5000);
  kill(guardian_, SIGTERM);
  exit_status_ = wait_for(std::exchange(guardian_, 0));
}

}  // namespace parsecheck
