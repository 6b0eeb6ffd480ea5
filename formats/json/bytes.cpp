#include "formats/json/field.hpp"

#include <nlohmann/json.hpp>

#include "formats/text/unicode.hpp"

namespace parsecheck {

Json bytes_to_json(std::string_view bytes) {
  std::string text;
  for (const unsigned char byte : bytes) append_utf8(text, byte);
  return text;
}

std::string bytes_from_json(const JsonField& field) {
  std::string bytes;
  for (std::string_view text = field.text(); !text.empty();) {
    const char32_t code = take_code_point(text);
    if (code > 0xFF) throw field.error("a text is bytes, written as U+0000 to U+00FF");
    bytes += static_cast<char>(code);
  }
  return bytes;
}

}  // namespace parsecheck
