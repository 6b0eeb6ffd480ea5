#include "formats/regex/regex_parts.hpp"

#include <algorithm>

namespace parsecheck {

std::uint8_t least_byte(const ByteSet& bytes) {
  std::uint8_t byte = 0;
  while (!bytes.contains(byte)) ++byte;
  return byte;
}

std::vector<std::pair<unsigned, unsigned>> byte_ranges(const ByteSet& bytes) {
  std::vector<std::pair<unsigned, unsigned>> ranges;
  for (unsigned word = 0; word < bytes.words.size(); ++word) {
    for (std::uint64_t bits = bytes.words[word]; bits != 0; bits &= bits - 1) {
      const unsigned byte = 64 * word + std::countr_zero(bits);
      if (ranges.empty() || ranges.back().second + 1 != byte) ranges.emplace_back(byte, byte);
      ranges.back().second = byte;
    }
  }
  return ranges;
}

Regex literal_regex(std::string_view text) {
  Regex regex;
  for (const char byte : text) regex.parts.push_back(bytes_regex(ByteSet::of(byte)));
  return regex;
}

std::uint64_t part_count(const Regex& regex) {
  std::uint64_t size = 1;
  for (const Regex& part : regex.parts) size += part_count(part);
  return size;
}

std::optional<ByteSet> single_bytes(const Regex& regex) {
  if (regex.kind == Regex::Kind::bytes) return regex.bytes;
  if (regex.kind != Regex::Kind::choice && regex.parts.size() != 1) return std::nullopt;
  if (regex.kind == Regex::Kind::repeat) return std::nullopt;
  ByteSet all;
  for (const Regex& part : regex.parts) {
    const std::optional<ByteSet> bytes = single_bytes(part);
    if (!bytes) return std::nullopt;
    all = all | *bytes;
  }
  return all;
}

std::optional<std::string> sole_text(const Regex& regex) {
  if (regex.kind == Regex::Kind::bytes && regex.bytes.size() == 1) {
    return std::string(1, static_cast<char>(least_byte(regex.bytes)));
  }
  if (regex.kind != Regex::Kind::sequence) return std::nullopt;
  std::string text;
  for (const Regex& part : regex.parts) {
    const std::optional<std::string> more = sole_text(part);
    if (!more) return std::nullopt;
    text += *more;
  }
  return text;
}

bool has_anchor(const Regex& regex) {
  return regex.kind == Regex::Kind::text_start || regex.kind == Regex::Kind::text_end ||
         std::ranges::any_of(regex.parts, has_anchor);
}

}  // namespace parsecheck
