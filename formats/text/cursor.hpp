#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "formats/text/source.hpp"

namespace parsecheck {

// The offset of the next line end, or else of the end of the text.
inline std::size_t line_end(std::string_view text, std::size_t from) {
  return std::min(text.find('\n', from), text.size());
}

// The offset of the next `mark` that no backslash escapes, or else of the end of the line.
inline std::size_t find_unescaped(std::string_view text, char mark, std::size_t at) {
  while (at < text.size() && text[at] != mark && text[at] != '\n') at += text[at] == '\\' ? 2 : 1;
  return std::min(at, text.size());
}

// A place in a source, on which each reader builds its tokenizer. Offsets count from the start of
// the source, even if the cursor reads only the part from `begin` to `end`.
class TextCursor {
 public:
  explicit TextCursor(const Source& source, std::size_t begin = 0,
                      std::size_t end = std::string_view::npos)
      : source_(source), text_(std::string_view(source.text).substr(0, end)), at_(begin) {}

  const Source& source() const { return source_; }
  std::size_t at() const { return at_; }
  bool done() const { return at_ >= text_.size(); }
  std::string_view rest() const { return text_.substr(at_); }
  bool sees(std::string_view text) const { return rest().starts_with(text); }
  bool sees_any(std::string_view bytes) const {
    return !done() && bytes.find(text_[at_]) != std::string_view::npos;
  }

  InputError error(std::string_view cause) const { return source_.error_at(at_, cause); }
  InputError error_at(std::size_t at, std::string_view cause) const {
    return source_.error_at(at, cause);
  }
  InputError never_closed(std::size_t at, std::string_view what) const {
    return error_at(at, "this " + std::string(what) + " is never closed");
  }

 protected:
  // Gives a zero byte past the end of the text.
  char byte_at(std::size_t at) const { return at < text_.size() ? text_[at] : '\0'; }

  const Source& source_;
  std::string_view text_;
  std::size_t at_;
};

// Finds the line of an offset. It counts from the offset of the previous call, so that a pass over
// the text takes linear time.
class LineCounter {
 public:
  explicit LineCounter(std::string_view text) : text_(text) {}

  std::size_t line_of(std::size_t offset) {
    const std::size_t from = std::min(at_, offset);
    const std::string_view passed = text_.substr(from, std::max(at_, offset) - from);
    std::size_t ends = 0;
    for (std::size_t at = 0; (at = passed.find('\n', at)) != std::string_view::npos; ++at) ++ends;
    line_ = offset < at_ ? line_ - ends : line_ + ends;
    at_ = offset;
    return line_;
  }

 private:
  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t line_ = 1;
};

}  // namespace parsecheck
