// Matches a regex by its definition, with no automaton. For each kind of node, the offsets at which
// a match can end follow from those of its parts. They are remembered for each node and start,
// which keeps the work polynomial.

#include "reference/regex/regex.hpp"

namespace parsecheck::reference {

const Spans::Offsets& Spans::ends(const Regex& regex, std::size_t start) {
  auto& by_start = known_[&regex];
  if (!by_start.contains(start)) {
    Offsets found = by_definition(regex, start);
    budget_.spend(16 + 6 * found.size());
    by_start[start] = std::move(found);
  }
  return by_start[start];
}

Spans::Offsets Spans::by_definition(const Regex& regex, std::size_t start) {
  Offsets result;
  switch (regex.kind) {
    case Regex::Kind::bytes:
      if (start < text_.size() && regex.bytes.contains(static_cast<std::uint8_t>(text_[start]))) {
        result = {start + 1};
      }
      break;
    case Regex::Kind::sequence:
      result = {start};
      for (const Regex& part : regex.parts) result = after(part, result);
      break;
    case Regex::Kind::choice:
      for (const Regex& part : regex.parts) result.merge(after(part, {start}));
      break;
    case Regex::Kind::repeat:
      result = after_repeat(regex, start);
      break;
    case Regex::Kind::text_start:
      if (start == 0) result = {start};
      break;
    case Regex::Kind::text_end:
      if (start == text_.size()) result = {start};
      break;
    default:
      throw std::logic_error("not a pattern over bytes");
  }
  return result;
}

Spans::Offsets Spans::after(const Regex& regex, const Offsets& starts) {
  budget_.spend();
  Offsets result;
  for (const std::size_t start : starts) {
    const Offsets& found = ends(regex, start);
    budget_.spend(4 + 2 * found.size());
    result.insert(found.begin(), found.end());
  }
  return result;
}

Spans::Offsets Spans::after_repeat(const Regex& repeat, std::size_t start) {
  const Regex& part = repeat.parts.front();
  Offsets newest = {start};
  for (std::uint32_t count = 0; count < repeat.min; ++count) newest = after(part, newest);

  // An offset that was reached in an earlier round has already led to everything that it can.
  Offsets result = newest;
  for (std::uint32_t count = repeat.min; count < repeat.max && !newest.empty(); ++count) {
    newest = after(part, newest);
    std::erase_if(newest, [&](std::size_t end) { return result.contains(end); });
    result.insert(newest.begin(), newest.end());
  }
  return result;
}

bool matches(const Regex& regex, std::string_view text, Budget& budget) {
  return Spans(text, budget).ends(regex, 0).contains(text.size());
}

std::optional<Span> search(const Regex& regex, std::string_view text, Budget& budget) {
  Spans spans(text, budget);
  for (std::size_t start = 0; start <= text.size(); ++start) {
    const Spans::Offsets& ends = spans.ends(regex, start);
    if (!ends.empty()) return Span{start, *ends.rbegin()};
  }
  return std::nullopt;
}

}  // namespace parsecheck::reference
