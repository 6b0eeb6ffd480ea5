#pragma once

#include <string_view>

namespace parsecheck {

// Lines and columns count from 1, and a column is a UTF-8 character.
struct TextPlace {
  std::size_t offset = 0;
  std::size_t line = 1;
  std::size_t column = 1;
};

// Counts on from `place` to a later offset in the same text.
inline TextPlace advanced(TextPlace place, std::string_view text, std::size_t offset) {
  for (; place.offset < offset; ++place.offset) {
    if (text[place.offset] == '\n') {
      ++place.line;
      place.column = 1;
    } else if ((text[place.offset] & 0xC0) != 0x80) {
      ++place.column;
    }
  }
  return place;
}

}  // namespace parsecheck
