#include "formats/regex/cursor.hpp"

#include <fmt/core.h>

#include <array>
#include <cctype>
#include <charconv>

#include "formats/grammar/notation.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/regex/regex_parts.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

using namespace std::string_view_literals;
using Entry = std::pair<std::string_view, std::string_view>;

// Each class as pairs of a first and a last byte.
constexpr std::array<Entry, 12> classes{{{"alnum", "09AZaz"},
                                         {"alpha", "AZaz"},
                                         {"blank", "\t\t  "},
                                         {"cntrl", "\0\x1F\x7F\x7F"sv},
                                         {"digit", "09"},
                                         {"graph", "!~"},
                                         {"lower", "az"},
                                         {"print", " ~"},
                                         {"punct", "!/:@[`{~"},
                                         {"space", "\t\r  "},
                                         {"upper", "AZ"},
                                         {"xdigit", "09AFaf"}}};

// What other engines mean by a backslash before one of these.
constexpr std::array<Entry, 6> foreign_escapes{{{"123456789gk", "a back-reference"},
                                                {"bB<>", "a word boundary"},
                                                {"AZzG`'", "an anchor other than ^ and $"},
                                                {"pPX", "a Unicode class"},
                                                {"QE", "quoting"},
                                                {"0", "an octal escape"}}};

ByteSet of(unsigned byte) { return ByteSet::of(static_cast<std::uint8_t>(byte)); }

std::optional<ByteSet> class_escape(int letter) {
  if (letter == 'd') return named_class("digit");
  if (letter == 's') return named_class("space");
  if (letter == 'w') return named_class("alnum").value_or(ByteSet{}) | of('_');
  return std::nullopt;
}

}  // namespace

std::optional<ByteSet> named_class(std::string_view name) {
  for (const auto& [known, ranges] : classes) {
    if (known != name) continue;
    ByteSet bytes;
    for (std::size_t i = 0; i < ranges.size(); i += 2) {
      bytes = bytes | ByteSet::range(ranges[i], ranges[i + 1]);
    }
    return bytes;
  }
  return std::nullopt;
}

ByteSet with_both_cases(ByteSet bytes) {
  for (std::uint8_t upper = 'A', lower = 'a'; upper <= 'Z'; ++upper, ++lower) {
    if (bytes.contains(upper)) bytes.insert(lower);
    if (bytes.contains(lower)) bytes.insert(upper);
  }
  return bytes;
}

bool PatternCursor::take(std::string_view text) {
  if (!sees(text)) return false;
  at_ += text.size();
  return true;
}

ByteSet PatternCursor::character() {
  const std::size_t start = at_++;
  if (text_[start] != '\\') return of(text_[start]);
  if (done()) throw error_at(start, "the pattern ends in a backslash");
  return dialect_ == Dialect::posix ? posix_escape(start) : flex_escape(start);
}

ByteSet PatternCursor::posix_escape(std::size_t start) {
  const char letter = text_[at_++];
  const auto code = static_cast<unsigned char>(letter);
  // Engines differ on \a and \b.
  if (const auto control = control_named(letter); control >= '\t') return of(*control);
  if (const auto bytes = class_escape(std::tolower(code))) return letter < 'a' ? ~*bytes : *bytes;
  if (letter == 'x') {
    const auto byte = number(16, 2);
    if (!byte || at_ != start + 4) throw error_at(start, "\\x takes two hex digits");
    return of(*byte);
  }
  for (const auto& [letters, meaning] : foreign_escapes) {
    if (letters.find(letter) == std::string_view::npos) continue;
    throw error_at(start, fmt::format("{} (\\{}) is not supported", meaning, letter));
  }
  if (std::isalpha(code) == 0) return of(code);
  throw error_at(start, fmt::format("the escape \\{} is not supported", letter));
}

ByteSet PatternCursor::flex_escape(std::size_t start) {
  if (const auto byte = number(8, 3)) return of(*byte);
  const char letter = text_[at_++];
  if (letter == '\n') throw error_at(start, "the line ends in a backslash");
  if (letter == 'x') return of(number(16, 2).value_or('x'));
  return of(control_named(letter).value_or(letter));
}

ByteSet PatternCursor::bracket(bool caseless) {
  const std::size_t start = at_++;
  const bool negated = take("^");
  ByteSet bytes;
  // The first character stands for itself, even a ].
  do {
    if (done() || (dialect_ == Dialect::flex && sees_any("\n"))) {
      throw never_closed(start, "[");
    }
    const std::size_t element_start = at_;
    ByteSet element = bracket_element();
    bool folds = caseless;
    if (element.size() == 1 && rest().size() > 1 && !sees("-]") && take("-")) {
      const ByteSet last = bracket_element();
      if (last.size() != 1) throw error_at(element_start, "a range cannot end in a class");
      if (least_byte(last) < least_byte(element)) {
        throw error_at(element_start, "this range runs backwards");
      }
      // flex gives a range both cases only if it runs from letter to letter.
      folds = folds && std::isalpha(least_byte(element)) != 0 &&
              std::isalpha(least_byte(last)) != 0 &&
              (least_byte(element) < 'a') == (least_byte(last) < 'a');
      element = ByteSet::range(least_byte(element), least_byte(last));
    }
    bytes = bytes | (folds ? with_both_cases(element) : element);
  } while (!take("]"));
  return negated ? ~bytes : bytes;
}

ByteSet PatternCursor::bracket_element() {
  const std::size_t start = at_;
  const bool flex = dialect_ == Dialect::flex;
  if (!flex && (take("[.") || take("[="))) {
    // The C locale has no collating element or equivalence class of more than one byte.
    const std::string closer{text_[start + 1], ']'};
    if (done() || !rest().substr(1).starts_with(closer)) {
      throw error_at(start, "a collating element must be one character");
    }
    at_ += 3;
    return of(text_[start + 2]);
  }
  if (!take("[:")) return character();
  const bool negated = flex && take("^");
  std::string name;
  while (!done() && std::isalpha(static_cast<unsigned char>(rest()[0])) != 0) {
    const char letter = text_[at_++];
    name += flex ? static_cast<char>(std::tolower(letter)) : letter;
  }
  if (name.empty() || !take(":]")) {
    if (!flex) throw error_at(start, "a class is written like [:alpha:]");
    at_ = start;
    return character();
  }
  const auto bytes = named_class(name);
  if (!bytes) throw error_at(start, "there is no class [:" + clipped(name, 40) + ":]");
  return negated ? ~*bytes : *bytes;
}

std::pair<std::uint32_t, std::uint32_t> PatternCursor::repeat() {
  if (take("*")) return {0, Regex::unbounded};
  if (take("+")) return {1, Regex::unbounded};
  if (take("?")) return {0, 1};
  const std::size_t start = at_++;
  const auto min = count();
  const auto max = take(",") ? count().value_or(Regex::unbounded) : min.value_or(0);
  if (!min || !take("}")) {
    throw error_at(start, "a repeat is written {2}, {2,} or {0,2}, and a brace \\{");
  }
  if (max < *min) throw error_at(start, "this repeat's least count is above its greatest");
  return {*min, max};
}

std::optional<std::uint32_t> PatternCursor::number(int base, std::size_t most_digits) {
  const std::string_view digits = rest().substr(0, most_digits);
  std::uint32_t value = ~std::uint32_t{0};  // stays if the number is too large
  const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), value, base).ptr;
  if (end == digits.data()) return std::nullopt;
  at_ += static_cast<std::size_t>(end - digits.data());
  return value;
}

std::optional<std::uint32_t> PatternCursor::count() {
  const std::size_t start = at_;
  const auto value = number(10, std::string_view::npos);
  if (value.value_or(0) <= max_repeat_count) return value;
  throw error_at(start, "this repeat count is above the limit of " + grouped(max_repeat_count));
}

}  // namespace parsecheck
