#pragma once

#include <string>
#include <vector>

#include "formats/regex/cursor.hpp"
#include "formats/text/line_counter.hpp"

namespace parsecheck {

// A place in a flex file, which passes over code and collects the file's warnings.
class FlexCursor : public PatternCursor {
 public:
  FlexCursor(const Source& source, std::vector<std::string>& warnings)
      : PatternCursor(source, {0, source.text.size()}, Dialect::flex),
        warnings_(warnings),
        lines_(source.text) {}

  std::string_view text(Span span) const;
  std::size_t line_of(std::size_t offset) { return lines_.line_of(offset); }

  bool skip_blanks();
  std::string_view take_name();
  // These three pass the end, and leave it out of the span.
  Span take_line();
  Span take_action();
  Span take_until(std::string_view closer, std::size_t opened_at, const std::string& what);

  void warn(std::size_t offset, const std::string& message);
  void warn_not_followed(std::size_t offset, const std::string& what);
  // Warns of each BEGIN, yyless and the like in code that is no action.
  void note_calls(Span code);

 private:
  Span take_code(std::size_t size, std::string_view closer = "\n");

  std::vector<std::string>& warnings_;
  LineCounter lines_;
};

}  // namespace parsecheck
