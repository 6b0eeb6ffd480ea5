#include "formats/grammar/notation.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "formats/text/ascii.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

constexpr std::array<std::string_view, 4> arrows{"->", "→", "::=", "⟶"};
constexpr std::array<std::string_view, 5> epsilons{"ε", "ϵ", "ɛ", "𝜀", "𝜖"};

std::size_t nested_comment_length(std::string_view text) {
  std::size_t at = 2;
  for (std::size_t depth = 1; depth > 0;) {
    if (at >= text.size()) return unclosed_comment;
    const std::string_view pair = text.substr(at, 2);
    if (pair == "(*") ++depth;
    if (pair == "*)") --depth;
    at += pair == "(*" || pair == "*)" ? 2 : 1;
  }
  return at;
}

constexpr std::string_view control_letters = "abtnvfr";  // of the bytes from \a on

}  // namespace

std::size_t arrow_length(std::string_view text) {
  for (const std::string_view arrow : arrows) {
    if (text.starts_with(arrow)) return arrow.size();
  }
  return 0;
}

bool has_arrow(std::string_view text) {
  return std::ranges::any_of(
      arrows, [&](std::string_view arrow) { return text.find(arrow) != std::string_view::npos; });
}

bool is_epsilon(std::string_view word) { return std::ranges::count(epsilons, word) > 0; }

bool suggests_epsilon(std::string_view word) {
  const std::string lower = ascii::lower_case(word);
  return is_epsilon(word) || lower == "epsilon" || lower == "\\epsilon" || lower == "<epsilon>";
}

std::size_t comment_length(std::string_view text) {
  if (text.starts_with('#') || text.starts_with("//")) return line_end(text, 0);
  if (text.starts_with("(*")) return nested_comment_length(text);
  if (!text.starts_with("/*")) return 0;
  const std::size_t close = text.find("*/", 2);
  return close == std::string_view::npos ? unclosed_comment : close + 2;
}

std::size_t title_length(std::string_view text) {
  for (std::size_t end = 0;;) {
    const std::size_t next = end + spaces_length(text.substr(end));
    const std::size_t length = comment_length(text.substr(next));
    if (length == 0 || length == unclosed_comment) return end;
    end = next + length;
  }
}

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
