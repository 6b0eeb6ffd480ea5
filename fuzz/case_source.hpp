#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "oracle/check.hpp"

namespace parsecheck {

enum class Search : std::uint8_t { exhaustive, random, guided };

// The cases of a run. Each depends on the seed and its index alone, so it is the same whichever
// worker or shard asks for it.
class CaseSource {
 public:
  virtual ~CaseSource() = default;

  // The strategy that makes this case. A timed run shares its time among the strategies.
  virtual std::string_view strategy(std::uint64_t index) const = 0;
  virtual Case at(std::uint64_t index) = 0;
};

// Takes turns among the kinds of case that the checks need.
std::unique_ptr<CaseSource> campaign_cases(const std::vector<Check>& checks, Search search,
                                           std::uint64_t seed);

}  // namespace parsecheck
