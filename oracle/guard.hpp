#pragma once

#include <functional>

#include "oracle/outcome.hpp"
#include "system/deadline.hpp"

// Turns a crash or a hang of our own code into an outcome.
namespace parsecheck {

#if defined(__SANITIZE_ADDRESS__)
inline constexpr bool is_sanitized = true;
#elif defined(__has_feature)
inline constexpr bool is_sanitized = __has_feature(address_sanitizer);
#else
inline constexpr bool is_sanitized = false;
#endif

// One line of JSON, for another process.
std::string encode_outcome(const Outcome& outcome);
Outcome decode_outcome(const std::string& text);

// An exception is a crash. A signal, or more processor time than `limit`, kills this process.
Outcome run_limited(const std::function<Outcome()>& run, Seconds limit);

// The same in a forked process, whose death is a crash or a hang.
Outcome run_in_child(const std::function<Outcome()>& run, Seconds limit);

// From now on a runaway allocation throws, and a crash leaves no core file.
void contain_this_process();

// Ends a forked process without running its parent's destructors. A leak makes the status 1.
[[noreturn]] void leave_child();

}  // namespace parsecheck
