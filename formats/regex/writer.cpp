#include <fmt/core.h>

#include "formats/regex/case.hpp"
#include "formats/regex/cursor.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/regex/regex_parts.hpp"

namespace parsecheck {
namespace {

using Kind = Regex::Kind;

constexpr std::string_view posix_operators = R"(\.[()|*+?{^$)";
constexpr std::string_view flex_operators = R"(\.[]()|*+?{}^$"/<>% )";

std::string escaped(unsigned byte, std::string_view special) {
  if (byte == '\n') return "\\n";
  if (byte == '\t') return "\\t";
  if (byte == '\r') return "\\r";
  if (byte < ' ' || byte > '~') return fmt::format("\\x{:02x}", byte);
  const auto character = static_cast<char>(byte);
  if (special.find(character) == std::string_view::npos) return {character};
  return {'\\', character};
}

std::string ranges(const ByteSet& bytes, std::string_view special) {
  std::string text;
  for (const auto& [first, last] : byte_ranges(bytes)) {
    text += escaped(first, special);
    if (last > first + 1) text += '-';
    if (last > first) text += escaped(last, special);
  }
  return text;
}

std::string written(const ByteSet& bytes, std::string_view operators) {
  constexpr std::string_view bracket_operators = R"(\[]^-)";
  const int size = bytes.size();
  if (size == 1) return ranges(bytes, operators);
  if (bytes == all_but_newline) return ".";
  const bool negated = size == 0 || (size > 128 && size < 256);
  return (negated ? "[^" : "[") + ranges(negated ? ~bytes : bytes, bracket_operators) + "]";
}

std::string repeat_suffix(std::uint32_t min, std::uint32_t max) {
  if (max == Regex::unbounded) return min == 0 ? "*" : min == 1 ? "+" : fmt::format("{{{},}}", min);
  if (min == max) return fmt::format("{{{}}}", min);
  return max == 1 ? "?" : fmt::format("{{{},{}}}", min, max);
}

bool is_empty_word(const Regex& regex) {
  return regex.kind == Kind::sequence && regex.parts.empty();
}

// A part of the same kind as its parent keeps its parentheses, so that it reads back as the same
// tree.
bool needs_group(const Regex& part, Kind parent) {
  if (part.kind == Kind::bytes || is_empty_word(part)) return false;
  if (part.kind == Kind::choice || parent == Kind::repeat) return true;
  return part.kind == parent;
}

enum class PatternSpelling : std::uint8_t { usual, brief, flex };

void write(const Regex& regex, PatternSpelling spelling, std::string& text) {
  const bool flex = spelling == PatternSpelling::flex;
  if (regex.kind == Kind::bytes) {
    text += written(regex.bytes, flex ? flex_operators : posix_operators);
  } else if (regex.kind == Kind::text_start || regex.kind == Kind::text_end) {
    text += regex.kind == Kind::text_start ? '^' : '$';
  } else if (is_empty_word(regex) || (flex && regex.kind == Kind::repeat && regex.max == 0)) {
    text += flex ? "\"\"" : "()";
  } else {
    for (const Regex& part : regex.parts) {
      if (regex.kind == Kind::choice && &part != regex.parts.data()) text += '|';
      const bool is_empty_alternative = regex.kind == Kind::choice && is_empty_word(part);
      if (is_empty_alternative && spelling == PatternSpelling::brief) continue;
      const bool grouped = needs_group(part, regex.kind);
      if (grouped) text += '(';
      write(part, spelling, text);
      if (grouped) text += ')';
    }
    if (regex.kind == Kind::repeat) text += repeat_suffix(regex.min, regex.max);
  }
}

}  // namespace

std::string show_pattern(const Regex& regex) {
  std::string text;
  write(regex, PatternSpelling::usual, text);
  return text;
}

std::string show_brief_pattern(const Regex& regex) {
  std::string text;
  write(regex, PatternSpelling::brief, text);
  return text;
}

std::string show_flex_pattern(const Regex& regex) {
  std::string text;
  write(regex, PatternSpelling::flex, text);
  return text;
}

std::string show_bytes(const ByteSet& bytes) { return written(bytes, posix_operators); }

std::string show_text(std::string_view text) {
  std::string shown = "\"";
  for (const char byte : text) shown += escaped(static_cast<unsigned char>(byte), R"(\")");
  return shown + '"';
}

}  // namespace parsecheck
