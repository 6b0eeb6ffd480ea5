#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "formats/text/source.hpp"
#include "model/regex.hpp"

// POSIX extended syntax plus (?:…) and \d \w \s \n \t \xHH, over bytes.
namespace parsecheck {

// The deepest nesting of groups, and of choices, sequences and repeats.
inline constexpr std::size_t max_pattern_depth = 1'000;
inline constexpr std::uint32_t max_repeat_count = 100'000;
// The most subexpressions, once the counted repeats are written out.
inline constexpr std::uint64_t max_pattern_size = 2'000'000;

// Keeps the pattern's shape as written, even for a{1} and (a|). But a group makes no node of its
// own, and neither does a sequence or choice with one part.
Regex read_pattern(const Source& source);

// Printable ASCII that reads back as the same value, for any value that read_pattern can give.
std::string show_pattern(const Regex& regex);
// The pattern in flex's syntax. It must have no anchors.
std::string show_flex_pattern(const Regex& regex);
// One character, a dot or a bracket expression.
std::string show_bytes(const ByteSet& bytes);

// Any bytes as printable ASCII between double quotes: "a\n\xff".
std::string show_text(std::string_view text);

}  // namespace parsecheck
