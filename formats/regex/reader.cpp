#include <array>
#include <string>

#include "formats/regex/builder.hpp"
#include "formats/regex/cursor.hpp"
#include "formats/regex/pattern.hpp"

namespace parsecheck {
namespace {

// What other engines mean by the text after "(?". The first that fits counts.
std::string foreign_group(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 13> groups{{
      {"=", "lookaround (a lookahead)"},
      {"!", "lookaround (a negative lookahead)"},
      {"<=", "lookaround (a lookbehind)"},
      {"<!", "lookaround (a negative lookbehind)"},
      {"P=", "a back-reference"},
      {"P", "a named group"},
      {"<", "a named group"},
      {"'", "a named group"},
      {">", "an atomic group"},
      {"#", "a comment"},
      {"(", "a conditional"},
      {"|", "a branch reset"},
      {"R", "recursion"},
  }};
  for (const auto& [start, meaning] : groups) {
    if (text.starts_with(start)) return std::string(meaning);
  }
  return text.find_first_of("-^aimnsuxJLU") == 0 ? "a flag" : "this kind of group";
}

}  // namespace

Regex read_pattern(const Source& source) {
  PatternCursor cursor(source, {0, source.text.size()}, PatternCursor::Dialect::posix);
  std::uint64_t size = 0;
  PatternBuilder builder(source, size);
  while (!cursor.done()) {
    const std::size_t at = cursor.at();
    if (cursor.sees_any("*+?{")) {
      const auto [min, max] = cursor.repeat();
      builder.repeat(min, max, at);
      if (cursor.take("?")) throw source.error_at(at, "a lazy quantifier is not supported");
      if (cursor.take("+")) throw source.error_at(at, "a possessive quantifier is not supported");
    } else if (cursor.take("(")) {
      if (cursor.take("?") && !cursor.take(":")) {
        throw source.error_at(at, foreign_group(cursor.rest()) + " is not supported");
      }
      builder.open(at);
    } else if (builder.in_group() && cursor.take(")")) {  // for POSIX, a lone ) is a character
      builder.close(at);
    } else if (cursor.take("|")) {
      builder.alternative(at);
    } else if (cursor.take("^")) {
      builder.add(Regex{.kind = Regex::Kind::text_start}, at);
    } else if (cursor.take("$")) {
      builder.add(Regex{.kind = Regex::Kind::text_end}, at);
    } else if (cursor.take(".")) {
      builder.add(all_but_newline, at);
    } else {
      builder.add(cursor.sees_any("[") ? cursor.bracket() : cursor.character(), at);
    }
  }
  return builder.finish(cursor.at());
}

}  // namespace parsecheck
