#pragma once

#include <string>

#include "system/deadline.hpp"
#include "system/posix.hpp"

namespace parsecheck {

inline constexpr std::size_t max_reply_bytes = std::size_t{64} << 20;
inline constexpr std::size_t max_adapter_memory = std::size_t{4} << 30;

// A command that answers each line with a line. Nothing that it does can block or exhaust us.
class LineProcess {
 public:
  enum class Result : std::uint8_t {
    answered,
    died,
    timed_out,
    cut_short,  // by the deadline
    over_memory,
    flooded,
    spoke_unasked,
  };

  explicit LineProcess(const std::string& command);
  LineProcess(const LineProcess&) = delete;
  LineProcess& operator=(const LineProcess&) = delete;
  ~LineProcess();

  // `reply` gets the answer, or whatever was written in its place. After any result but
  // `answered` the process is of no more use.
  Result exchange(const std::string& request, Seconds wait, const Deadline& deadline,
                  std::string& reply);

  // After `died`.
  int exit_status() const { return exit_status_; }
  // The end of what it wrote to standard error during the last exchange.
  const std::string& errors() const { return errors_; }

 private:
  Result converse(std::string_view unsent, Seconds wait, const Deadline& deadline);
  bool transfer(std::string_view& unsent, Seconds wait);
  void stop(Seconds chance_to_exit);

  pid_t guardian_ = 0;
  Descriptor input_;
  Descriptor output_;
  Descriptor error_stream_;
  std::string received_;
  std::string errors_;
  int exit_status_ = 0;
  bool healthy_ = true;
};

}  // namespace parsecheck
