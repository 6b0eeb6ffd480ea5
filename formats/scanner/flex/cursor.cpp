#include "formats/scanner/flex/cursor.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/scanner/flex/code.hpp"
#include "formats/scanner/flex/pattern.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t max_flex_warnings = 1'000;

}  // namespace

bool FlexCursor::skip_blanks() {
  const std::size_t start = at();
  while (const std::size_t size = blank_length(rest())) skip(size);
  return at() != start;
}

std::string_view FlexCursor::take_name() {
  const std::string_view name = flex_name(rest());
  skip(name.size());
  return name;
}

Span FlexCursor::take_line() { return take_code(line_end(rest(), 0)); }

Span FlexCursor::take_action() { return take_code(end_of_action(source_, at()) - at()); }

Span FlexCursor::take_until(std::string_view closer, std::size_t opened_at,
                            const std::string& what) {
  const std::size_t size = rest().find(closer);
  if (size == std::string_view::npos) throw never_closed(opened_at, what);
  return take_code(size, closer);
}

Span FlexCursor::take_code(std::size_t size, std::string_view closer) {
  const Span code{at(), at() + size};
  skip(size);
  take(closer);
  return code;
}

std::string_view FlexCursor::text(Span span) const {
  return text_.substr(span.start, span.end - span.start);
}

void FlexCursor::note_calls(Span code) {
  for (const ScannerCall& call : scanner_calls(source_.text, code)) {
    warn_not_followed(call.at, fmt::format("{} outside the actions", call.name));
  }
}

void FlexCursor::warn_not_followed(std::size_t offset, const std::string& what) {
  warn(offset, what + " is not followed, so flex may scan differently");
}

void FlexCursor::warn(std::size_t offset, const std::string& message) {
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

}  // namespace parsecheck
