#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "model/automaton.hpp"
#include "model/budget.hpp"

namespace parsecheck {

struct TextMatch {
  bool full = false;
  std::optional<Span> search{};  // the leftmost longest match
  bool operator==(const TextMatch&) const = default;
};

// A matcher may outlive its regex.
using TextMatcher = std::function<TextMatch(std::string_view text, Budget&)>;

// The questions about regexes that both engines answer.
struct RegularEngine {
  Dfa (*minimal_dfa)(const Regex&, Budget&);
  TextMatcher (*matcher)(const Regex&, Budget&);
  // The most readable of the shortest words in just one of the languages. Nothing: they are equal.
  std::optional<std::string> (*difference)(const Regex&, const Regex&, Budget&);
};

const RegularEngine& reference_regular_engine();
const RegularEngine& optimized_regular_engine();

}  // namespace parsecheck
