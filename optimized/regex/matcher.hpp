#pragma once

#include <optional>
#include <string_view>

#include "model/budget.hpp"
#include "model/regex.hpp"
#include "optimized/regex/lazy_dfa.hpp"

namespace parsecheck::optimized {

// Matches in time linear in the text, on a DFA whose states are made when a text reaches them.
class Matcher {
 public:
  static constexpr std::size_t default_cache_bytes = std::size_t{16} << 20;

  // The DFA forgets its states when they outgrow `cache_bytes`; with 0, at every new transition.
  Matcher(const Regex& regex, Budget& budget, std::size_t cache_bytes = default_cache_bytes);

  // After one of these throws OutOfBudget, the matcher can still be used.
  bool full_match(std::string_view text, Budget& budget);
  // The leftmost longest match, which may be empty.
  std::optional<Span> search(std::string_view text, Budget& budget);

  std::size_t flushes() const { return dfa_.flushes(); }

 private:
  LazyDfa dfa_;
};

}  // namespace parsecheck::optimized
