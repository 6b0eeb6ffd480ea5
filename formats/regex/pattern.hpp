#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "formats/text/source.hpp"
#include "model/regex.hpp"

// POSIX extended syntax plus (?:…) and \d \w \s \n \t \xHH, over bytes.
namespace parsecheck {

// Of open groups, and of choices, sequences and repeats inside each other.
inline constexpr std::size_t max_pattern_depth = 1'000;
inline constexpr std::uint32_t max_repeat_count = 100'000;
// Of subexpressions, once the counted repeats are written out.
inline constexpr std::uint64_t max_pattern_size = 2'000'000;

// Keeps the shape as written, a{1} and (a|) too. A group is only its content, and a sequence or
// choice of one part is that part.
Regex read_pattern(const Source& source);

// Printable ASCII that reads back as the same value, for any value that read_pattern can give.
std::string show_pattern(const Regex& regex);
// The same language as flex writes it. The regex has no anchors.
std::string show_flex_pattern(const Regex& regex);
// One character, a dot or a bracket expression.
std::string show_bytes(const ByteSet& bytes);

// Any bytes as printable ASCII between double quotes: "a\n\xff".
std::string show_text(std::string_view text);

}  // namespace parsecheck
