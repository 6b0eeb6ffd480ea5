#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "formats/text/cursor.hpp"
#include "model/regex.hpp"

namespace parsecheck {

inline const ByteSet all_but_newline = ~ByteSet::of('\n');

// "alpha" and the other POSIX classes, in the C locale.
std::optional<ByteSet> named_class(std::string_view name);

// A place in a pattern, and the pieces of syntax that POSIX and flex share.
class PatternCursor : public TextCursor {
 public:
  enum class Dialect : std::uint8_t { posix, flex };

  // Reads the bytes of `source` in `span`.
  PatternCursor(const Source& source, Span span, Dialect dialect)
      : TextCursor(source, span.start, span.end), dialect_(dialect) {}

  void skip(std::size_t count) { at_ += count; }
  bool take(std::string_view text);

  // One character, or one escape.
  ByteSet character();
  // Reads a bracket expression, from its [. If `caseless`, a letter stands for both its cases.
  ByteSet bracket(bool caseless = false);
  // Reads * + ? or {…}, and gives the least and the greatest count.
  std::pair<std::uint32_t, std::uint32_t> repeat();

 private:
  ByteSet posix_escape(std::size_t start);
  ByteSet flex_escape(std::size_t start);
  ByteSet bracket_element();
  std::optional<std::uint32_t> number(int base, std::size_t most_digits);
  std::optional<std::uint32_t> count();

  Dialect dialect_;
};

ByteSet with_both_cases(ByteSet bytes);

}  // namespace parsecheck
