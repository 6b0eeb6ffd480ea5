#pragma once

#include <string_view>
#include <vector>

#include "model/scanner.hpp"
#include "optimized/regex/lazy_dfa.hpp"

namespace parsecheck::optimized {

// One program for all rules, each accepting with its number and only after a non-empty token.
struct RuleProgram {
  Subsets subsets;
  std::vector<LazyDfa::Entry> entries;  // by entry_of
};

inline std::size_t entry_of(Condition condition, bool at_line_start) {
  return std::size_t{2} * condition + (at_line_start ? 1 : 0);
}

// The newline has a byte class of its own.
RuleProgram compile_rules(const Scanner& scanner, Budget& budget);

// Finds where the token ends in a match of a rule r/s. It marks the ends of r reading forward, and
// then reads s backward until it can start at one of them.
class TrailingContexts {
 public:
  TrailingContexts(const Scanner& scanner, std::size_t cache_bytes, Budget& budget);

  std::size_t token_length(std::uint32_t rule, std::string_view match, Budget& budget);

 private:
  LazyDfa dfa_;  // entry 2i reads rule i's r forward, and 2i + 1 its s backward
  std::vector<bool> ends_token_;
};

}  // namespace parsecheck::optimized
