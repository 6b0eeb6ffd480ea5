#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "oracle/check.hpp"
#include "system/channel.hpp"

namespace parsecheck {

// The libFuzzer program beside this one. Throws InputError, with how to build it, if there is none.
std::filesystem::path fuzzer_program();

// The case in a file of the corpus, unless it holds something else.
std::optional<Case> stored_case(std::string text);

// One run of the libFuzzer program on some checks. It ends, with all that it started, when this is
// destroyed.
//
// It traces its work in lines of JSON: for each case {"case":…,"bred":…}, and then one outcome for
// each check that takes the case. So if it dies, the first outcome missing names the check.
class Fuzzer {
 public:
  static constexpr int trace_descriptor = 3;
  // Processor time for one check, after which it dies of SIGPROF.
  static constexpr Seconds patience{3};

  struct Launch {
    std::vector<std::string> arguments{};
    std::string input{};
    std::string avoided{};   // digests of cases to leave alone
    bool symbolize = false;  // names the place of a fault, but is slow
  };

  Fuzzer(const std::vector<Check>& checks, const Launch& launch);
  Fuzzer(const Fuzzer&) = delete;
  Fuzzer& operator=(const Fuzzer&) = delete;
  ~Fuzzer();

  // Nothing once the program has ended, or `grace` after the deadline.
  std::optional<std::string> next_line(const Deadline& deadline = {}, Seconds grace = {});
  // Nothing while it runs.
  std::optional<int> status() const { return status_; }
  std::string errors() const;

 private:
  Descriptor errors_;
  Channel trace_;
  pid_t process_ = 0;
  std::optional<int> status_;
};

}  // namespace parsecheck
