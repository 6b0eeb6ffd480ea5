#include "formats/grammar/notation.hpp"

#include <charconv>

#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

constexpr std::string_view control_letters = "abtnvfr";  // of the bytes from \a on

}  // namespace

std::optional<char> control_named(char letter) {
  const std::size_t index = control_letters.find(letter);
  if (index == std::string_view::npos) return std::nullopt;
  return static_cast<char>('\a' + index);
}

std::optional<char> take_c_escape(std::string_view& text) {
  const char first = text.front();
  if (control_named(first) || first == '\\' || first == '\'' || first == '"' || first == '?') {
    text.remove_prefix(1);
    return control_named(first).value_or(first);
  }
  const bool is_hex = first == 'x' || first == 'u' || first == 'U';
  const std::size_t most = first == 'x' ? text.size() : first == 'u' ? 4 : first == 'U' ? 8 : 3;
  if (is_hex) text.remove_prefix(1);
  unsigned char byte = 0;
  const std::string_view digits = text.substr(0, most);
  const auto [end, fault] = std::from_chars(digits.begin(), digits.end(), byte, is_hex ? 16 : 8);
  text.remove_prefix(static_cast<std::size_t>(end - digits.begin()));
  return fault == std::errc{} ? std::optional(static_cast<char>(byte)) : std::nullopt;
}

std::string typable(std::string_view text) {
  std::string name;
  for (const char byte : text) {
    const bool has_letter = byte >= '\a' && byte <= '\r';
    name += has_letter ? std::string{'\\', control_letters[byte - '\a']} : std::string{byte};
  }
  return printable(name);
}

}  // namespace parsecheck
