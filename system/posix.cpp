#include "system/posix.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <system_error>

namespace parsecheck {
namespace {

[[noreturn]] void fail(const char* call) {
  throw std::system_error(errno, std::generic_category(), call);
}

}  // namespace

Descriptor::~Descriptor() {
  if (is_open()) close(number_);
}

bool Descriptor::read_into(std::string& buffer) const {
  std::array<char, 1 << 16> chunk;
  const ssize_t count = read(number_, chunk.data(), chunk.size());
  if (count < 0) return errno == EINTR || errno == EAGAIN;
  buffer.append(chunk.data(), static_cast<std::size_t>(count));
  return count > 0;
}

std::string Descriptor::read_all() const {
  std::string bytes;
  while (read_into(bytes)) {
  }
  return bytes;
}

bool Descriptor::write_all(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = write(number_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) fail("pipe");
  read_end = Descriptor(ends[0]);
  write_end = Descriptor(ends[1]);
}

pid_t fork_tied(int signal) {
  std::fflush(nullptr);
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child < 0) fail("fork");
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, signal);
    if (getppid() != parent) _exit(1);
  }
  return child;
}

int shell_status(int wait_status) {
  return WIFSIGNALED(wait_status) ? killed_by_signal + WTERMSIG(wait_status)
                                  : WEXITSTATUS(wait_status);
}

int wait_for(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return shell_status(status);
}

std::string describe_status(int status) {
  const int signal = status - killed_by_signal;
  if (signal <= 0 || signal >= NSIG) return fmt::format("exit status {}", status);
  return fmt::format("signal {} ({})", signal, strsignal(signal));
}

std::string own_name() { return program_invocation_name; }

}  // namespace parsecheck
