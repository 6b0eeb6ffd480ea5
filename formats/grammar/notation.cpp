#include "formats/grammar/notation.hpp"

#include <algorithm>
#include <array>

#include "formats/text/ascii.hpp"
#include "formats/text/cursor.hpp"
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

}  // namespace parsecheck
