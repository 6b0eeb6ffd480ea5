#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "model/regex.hpp"

// Helpers with which the readers build and inspect small regexes.

namespace parsecheck {

// The set must not be empty.
std::uint8_t least_byte(const ByteSet& bytes);
// The first and the last byte of each run, ascending.
std::vector<std::pair<unsigned, unsigned>> byte_ranges(const ByteSet& bytes);

inline Regex bytes_regex(const ByteSet& bytes) {
  return {.kind = Regex::Kind::bytes, .bytes = bytes};
}
Regex literal_regex(std::string_view text);

// The number of nodes, without writing out counted repeats.
std::uint64_t part_count(const Regex& regex);
// The bytes that a pattern matches, if each of its matches is a single byte.
std::optional<ByteSet> single_bytes(const Regex& regex);
// The text that a pattern matches, if it is a plain literal.
std::optional<std::string> sole_text(const Regex& regex);

bool has_anchor(const Regex& regex);

}  // namespace parsecheck
