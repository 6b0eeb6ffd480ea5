#pragma once

#include <algorithm>
#include <string>
#include <string_view>

// Unlike <cctype>, these take any char and know no locale. Names are C's.
namespace parsecheck::ascii {

inline bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
inline bool is_lower(char byte) { return byte >= 'a' && byte <= 'z'; }
inline bool is_upper(char byte) { return byte >= 'A' && byte <= 'Z'; }
inline bool is_letter(char byte) { return is_lower(byte) || is_upper(byte); }
inline bool starts_name(char byte) { return is_letter(byte) || byte == '_'; }
inline bool is_name_part(char byte) { return starts_name(byte) || is_digit(byte); }

// The bytes in the letters, digits and underscores that start the text.
inline std::size_t name_length(std::string_view text) {
  return std::ranges::find_if_not(text, is_name_part) - text.begin();
}

inline std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& byte : lower) byte = is_upper(byte) ? static_cast<char>(byte | 0x20) : byte;
  return lower;
}

}  // namespace parsecheck::ascii
