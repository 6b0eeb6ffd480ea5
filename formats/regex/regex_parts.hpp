#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "model/regex.hpp"

// Small regexes that readers build, and what they ask of one.
namespace parsecheck {

// Of a set that is not empty.
std::uint8_t least_byte(const ByteSet& bytes);
// The first and the last byte of each run, ascending.
std::vector<std::pair<unsigned, unsigned>> byte_ranges(const ByteSet& bytes);

inline Regex bytes_regex(const ByteSet& bytes) {
  return {.kind = Regex::Kind::bytes, .bytes = bytes};
}
Regex literal_regex(std::string_view text);

// Its subexpressions as written, itself included.
std::uint64_t part_count(const Regex& regex);
// The bytes that a pattern matches, unless it matches anything longer.
std::optional<ByteSet> single_bytes(const Regex& regex);
// The text that a pattern matches, unless it matches others.
std::optional<std::string> sole_text(const Regex& regex);

}  // namespace parsecheck
