#pragma once

#include <functional>
#include <set>

#include "formats/json/field.hpp"
#include "model/regex.hpp"

namespace parsecheck {

// What a regex engine promises in its reply to "hello". It is judged on nothing else.
struct RegexClaims {
  enum class Search : std::uint8_t { none, first, longest };
  enum class Construct : std::uint8_t {
    anchors,
    repeated_anchors,
    empty,
    empty_sets,
    zero_repeats,
    stacked_repeats,
  };

  Search search = Search::none;
  bool backtracks = false;
  std::uint64_t max_count = Regex::unbounded;
  std::set<Construct> unsupported{};
  ByteSet unsupported_bytes{};
  // For a tool with a dialect: the "pattern" and "flags" of a request, and whether it expects
  // "from".
  std::function<Json(const Regex&)> in_dialect{};
  bool wants_offsets = false;

  static RegexClaims from(const JsonField& hello);
  // Records one entry of the tool's "unsupported" list.
  void disclaim(const JsonField& name);

  // May the tool be sent this at all?
  bool takes(const Regex& pattern) const;
  bool takes(std::string_view text) const;
};

}  // namespace parsecheck
