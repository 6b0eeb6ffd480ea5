#pragma once

#include "fuzz/random.hpp"
#include "model/regex.hpp"

namespace parsecheck {

// The letters of one pattern, and how often each sort of node occurs in it. These are drawn anew
// for each pattern, so that some patterns are full of a feature and others are free of it.
struct RegexStyle {
  std::string letters = "ab";
  std::uint32_t anchor_percent = 0;
  std::uint32_t empty_percent = 0;
  std::uint32_t set_percent = 0;
  std::uint32_t counted_percent = 0;

  static RegexStyle drawn(Random& random, bool anchors);
};

// About `size` nodes.
Regex random_regex(const RegexStyle& style, std::uint32_t size, Random& random);
Regex mutated(Regex regex, const RegexStyle& style, Random& random);

RegexCase random_regex_case(Random& random, std::uint32_t scale);
RegexCase mutated_regex_case(const RegexCase& subject, Random& random);
// The host with a subexpression of the donor, or the host itself if that would be too large.
RegexCase crossed_case(const RegexCase& host, const RegexCase& donor, Random& random);

// Adds inputs and a second pattern, whose language is often the same or nearly the same.
RegexCase with_campaign_inputs(Regex pattern, Random& random);

}  // namespace parsecheck
