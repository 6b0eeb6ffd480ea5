#pragma once

#include <sys/types.h>

#include <string>
#include <string_view>
#include <utility>

// The few system calls that adapters, guarded checks and workers have in common.
namespace parsecheck {

class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  int number() const { return number_; }
  bool is_open() const { return number_ >= 0; }

  // Appends what one read gives. False at the end of the stream.
  bool read_into(std::string& buffer) const;
  std::string read_all() const;
  // False if the bytes could not all be written; errno says why.
  bool write_all(std::string_view bytes) const;

 private:
  int number_;
};

struct Pipe {
  Pipe();
  Descriptor read_end;
  Descriptor write_end;
};

// Like fork, but the child gets `signal` when this process dies, however it dies.
pid_t fork_tied(int signal);

// As in a shell, the status of a process that signal N killed is this plus N.
inline constexpr int killed_by_signal = 128;

// Waits for the child, and gives its status.
int wait_for(pid_t child);
int shell_status(int wait_status);
// "exit status 3", "signal 11 (Segmentation fault)".
std::string describe_status(int status);

// This program as the user named it, so that a command that we print can be typed as it stands.
std::string own_name();

}  // namespace parsecheck
