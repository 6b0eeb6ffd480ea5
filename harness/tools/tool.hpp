#pragma once

#include "fuzz/promise.hpp"
#include "harness/findings/finding.hpp"

namespace parsecheck {

// An outside tool whose adapter has answered "hello".
struct Tool {
  AdapterOptions adapter;
  Accused accused;
  std::vector<Promise> promises;  // one for each kind of case that it takes
  bool reproduces = false;
  std::vector<std::string> unsupported{};  // what it asks not to be sent
  Seconds start_delay{};
  std::string exports{};  // shell commands that make a reproducer use the same release
  std::string family{};   // its "kind" in "hello"

  // Starts the adapter just to ask. Throws InputError if it is missing or broken. `shipped` is
  // the tool's name in the catalogue, or empty.
  static Tool greet(const AdapterOptions& options, const std::string& shipped = {});

  // Null if it does not take such cases.
  const Promise* promise_for(std::type_index type) const;
  std::vector<Strategy> strategies(std::uint64_t seed) const;
};

}  // namespace parsecheck
