#pragma once

#include <algorithm>
#include <bitset>
#include <string>
#include <vector>

#include <fmt/core.h>

#include "formats/grammar/reader_limits.hpp"
#include "formats/regex/cursor.hpp"
#include "formats/scanner/flex/code.hpp"
#include "formats/scanner/flex/pattern.hpp"
#include "formats/text/cursor.hpp"

namespace parsecheck {

inline constexpr std::size_t max_flex_warnings = 1'000;

// A place in a flex file, which passes over code and collects the file's warnings.
class FlexCursor : public PatternCursor {
 public:
  FlexCursor(const Source& source, std::vector<std::string>& warnings)
      : PatternCursor(source, {0, source.text.size()}, Dialect::flex),
        warnings_(warnings),
        lines_(source.text) {}

  std::string_view text(Span span) const { return text_.substr(span.start, span.end - span.start); }

  std::size_t line_of(std::size_t offset) { return lines_.line_of(offset); }

  bool skip_blanks() {
    const std::size_t start = at();
    while (const std::size_t size = blank_length(rest())) skip(size);
    return at() != start;
  }

  std::string_view take_name() {
    const std::string_view name = flex_name(rest());
    skip(name.size());
    return name;
  }

  // The next three functions move past the line end or the closer, but leave it out of the span.
  Span take_line() { return take_code(line_end(rest(), 0)); }

  Span take_action() { return take_code(end_of_action(source_, at()) - at()); }

  Span take_until(std::string_view closer, std::size_t opened_at, const std::string& what) {
    const std::size_t size = rest().find(closer);
    if (size == std::string_view::npos) throw never_closed(opened_at, what);
    return take_code(size, closer);
  }

  void warn(std::size_t offset, const std::string& message) {
    if (warnings_.size() > max_flex_warnings) return;
    std::string warning =
        fmt::format("{}:{}: {}", source_.name, line_of(offset),
                    warnings_.size() < max_flex_warnings
                        ? message
                        : "no more warnings are given, and flex may scan differently");
    if (warnings_.empty() || warnings_.back() != warning) {
      warnings_.push_back(std::move(warning));
    }
  }

  void warn_not_followed(std::size_t offset, const std::string& what) {
    warn(offset, what + " is not followed, so flex may scan differently");
  }

  // Warns of each BEGIN, yyless and the like in code that is no action.
  void note_calls(Span code) {
    for (const ScannerCall& call : scanner_calls(source_.text, code)) {
      warn_not_followed(call.at, fmt::format("{} outside the actions", call.name));
      noted_calls_.push_back(call.at);
    }
  }

  const std::vector<std::size_t>& noted_calls() const { return noted_calls_; }

 private:
  Span take_code(std::size_t size, std::string_view closer = "\n") {
    const Span code{at(), at() + size};
    skip(size);
    take(closer);
    return code;
  }

  std::vector<std::string>& warnings_;
  LineCounter lines_;
  std::vector<std::size_t> noted_calls_;
};

using ConditionSet = std::bitset<max_start_conditions>;

// What a flex file says before its first %%.
struct FlexDeclarations {
  FlexContext patterns{};
  std::vector<std::string> conditions{"INITIAL"};
  ConditionSet inclusive{1};
  std::vector<std::size_t> compat_options{};  // their places
};

// Moves the cursor past the %%.
FlexDeclarations read_flex_declarations(FlexCursor& cursor);

// As in flex's C code, 0 is another name for the first condition.
std::optional<Condition> condition_named(const std::vector<std::string>& conditions,
                                         std::string_view name);

}  // namespace parsecheck
