#include "formats/text/unicode.hpp"

#include <unicode/ucnv.h>
#include <unicode/unistr.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <cstdint>

namespace parsecheck {
namespace {

std::string decoded(std::string_view bytes, const char* encoding) {
  std::string text;
  icu::UnicodeString(bytes.data(), static_cast<std::int32_t>(bytes.size()), encoding)
      .toUTF8String(text);
  return text;
}

// ICU's name for the encoding if it is UTF-16 or UTF-32, and otherwise null.
const char* wide_encoding_of(std::string_view bytes) {
  if (bytes.size() < 2) return nullptr;
  UErrorCode status = U_ZERO_ERROR;
  const std::string mark(bytes.substr(0, 4));
  const auto mark_size = static_cast<std::int32_t>(mark.size());
  if (const char* marked = ucnv_detectUnicodeSignature(mark.data(), mark_size, nullptr, &status)) {
    const std::string_view name = marked;
    return name.starts_with("UTF-16") || name.starts_with("UTF-32") ? marked : nullptr;
  }
  // UTF-16 without a byte order mark starts with an ASCII character, so with one zero byte.
  if (bytes.size() % 2 != 0 || (bytes[0] == 0) == (bytes[1] == 0)) return nullptr;
  return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

// Each byte that is not UTF-8 is decoded alone, so that one in a comment spoils no other character.
std::string with_stray_bytes_decoded(std::string_view bytes) {
  std::array<std::string, 256> known;
  std::string text;
  while (true) {
    std::size_t valid = 0;
    while (const std::size_t length = character_length(bytes.substr(valid))) valid += length;
    text += bytes.substr(0, valid);
    if (valid == bytes.size()) return text;
    std::string& character = known[static_cast<unsigned char>(bytes[valid])];
    if (character.empty()) character = decoded(bytes.substr(valid, 1), "windows-1252");
    text += character;
    bytes.remove_prefix(valid + 1);
  }
}

struct Character {
  UChar32 code = 0;  // negative if the bytes are not UTF-8
  std::size_t length = 0;
};

Character first_character(std::string_view text) {
  Character first;
  U8_NEXT(text, first.length, text.size(), first.code);
  return first;
}

}  // namespace

void append_utf8(std::string& text, char32_t code) {
  std::array<std::uint8_t, U8_MAX_LENGTH> bytes{};
  std::size_t length = 0;
  U8_APPEND_UNSAFE(bytes, length, code);
  text.append(bytes.begin(), bytes.begin() + length);
}

char32_t take_code_point(std::string_view& text) {
  Character first = first_character(text);
  if (first.code < 0) first = {static_cast<unsigned char>(text[0]), 1};
  text.remove_prefix(first.length);
  return static_cast<char32_t>(first.code);
}

bool is_wide(std::string_view bytes) { return wide_encoding_of(bytes) != nullptr; }

std::string_view without_mark(std::string_view utf8) {
  while (utf8.starts_with("\uFEFF")) utf8.remove_prefix(3);
  return utf8;
}

std::string to_utf8(std::string_view bytes) {
  const char* const wide = wide_encoding_of(bytes);
  if (wide == nullptr) return with_stray_bytes_decoded(without_mark(bytes));
  return std::string(without_mark(decoded(bytes, wide)));
}

std::size_t character_count(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, is_continuation_byte));
}

std::size_t character_length(std::string_view text) {
  if (text.empty()) return 0;
  if (U8_IS_SINGLE(text.front())) return 1;
  const Character first = first_character(text);
  return first.code < 0 ? 0 : first.length;
}

std::size_t space_length(std::string_view text) {
  if (text.empty()) return 0;
  if (static_cast<unsigned char>(text.front()) < 0x80) {
    return text.front() == ' ' || (text.front() >= '\t' && text.front() <= '\r') ? 1 : 0;
  }
  constexpr std::u32string_view others = U"\u00A0\u2028\u2029\u202F\u205F\u2060\u3000\uFEFF";
  const std::size_t length = character_length(text);
  const char32_t code = take_code_point(text);
  const bool is_space = (code >= 0x2000 && code <= 0x200B) || others.find(code) != others.npos;
  return is_space ? length : 0;
}

std::size_t spaces_length(std::string_view text) {
  std::size_t length = 0;
  while (const std::size_t more = space_length(text.substr(length))) length += more;
  return length;
}

}  // namespace parsecheck
