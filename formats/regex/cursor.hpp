#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "formats/text/source.hpp"
#include "model/regex.hpp"

namespace parsecheck {

inline const ByteSet all_but_newline = ~ByteSet::of('\n');

// "alpha" and the other POSIX classes, in the C locale.
std::optional<ByteSet> named_class(std::string_view name);

// A place in a pattern, and the pieces of syntax that POSIX and flex share.
class PatternCursor {
 public:
  enum class Dialect : std::uint8_t { posix, flex };

  // Reads the bytes of `source` in `span`.
  PatternCursor(const Source& source, Span span, Dialect dialect)
      : source_(source), at_(span.start), end_(span.end), dialect_(dialect) {}

  std::size_t at() const { return at_; }
  bool done() const { return at_ == end_; }
  std::string_view rest() const { return std::string_view(source_.text).substr(at_, end_ - at_); }
  void skip(std::size_t count) { at_ += count; }
  bool take(std::string_view text);
  bool sees_any(std::string_view characters) const;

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

  const Source& source_;
  std::size_t at_;
  std::size_t end_;
  Dialect dialect_;
};

ByteSet with_both_cases(ByteSet bytes);

}  // namespace parsecheck
