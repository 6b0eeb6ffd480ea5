#pragma once

#include <string>
#include <vector>

#include "harness/findings/evidence.hpp"
#include "harness/run/tally.hpp"

namespace parsecheck {

// Positions in a shard that a worker is to examine.
struct Assignment {
  std::uint64_t from = 0;
  std::uint64_t to = 0;
  bool guarded = false;  // a worker has died on these cases, so each check gets its own process
};

// What a worker found from one position up to another. Only the last case can have findings, so
// that a run can end exactly at its last finding.
struct Report {
  std::uint64_t from = 0;
  std::uint64_t to = 0;
  Tally tally{};
  std::vector<Finding> findings{};
  std::vector<Finding> unrepeated{};
  std::vector<Exhibit> right{};
  std::string error{};  // the adapter is broken
};

// A worker sends this line before it shrinks a failure. If no report follows, the run cannot pass.
inline constexpr std::string_view failure_in_hand = "failure";

// One line each, between a run and its workers.
std::string encoded(const Assignment& assignment);
std::string encoded(const Report& report);
Assignment decode_assignment(const std::string& line);
Report decode_report(std::string line);

}  // namespace parsecheck
