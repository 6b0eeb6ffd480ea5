#include "matcher.hpp"

#include <set>

namespace {

using parsecheck::api::Regex;
using Places = std::set<std::size_t>;

// The end positions of all matches that begin at one of `starts`.
Places ends(const Regex& regex, std::string_view text, Places starts);

Places repeat_ends(const Regex& regex, std::string_view text, Places starts) {
  Places reached;
  for (std::size_t count = 0;; ++count) {
    if (count >= regex.min) {
      std::erase_if(starts, [&](std::size_t at) { return !reached.insert(at).second; });
    }
    if (starts.empty() || count == regex.max) return reached;
    Places next = ends(regex.parts[0], text, starts);
    // More rounds would change nothing. But the minimum count may not have been reached yet.
    if (count > 0 && next == starts) return reached;  // the planted bug
    starts = std::move(next);
  }
}

Places ends(const Regex& regex, std::string_view text, Places starts) {
  if (regex.kind == Regex::Kind::repeat) return repeat_ends(regex, text, std::move(starts));
  if (regex.kind == Regex::Kind::sequence) {
    for (const Regex& part : regex.parts) starts = ends(part, text, starts);
    return starts;
  }
  Places reached;
  for (const Regex& part : regex.parts) reached.merge(ends(part, text, starts));
  for (const std::size_t at : starts) {
    if (at < text.size() && regex.bytes[static_cast<unsigned char>(text[at])]) {
      reached.insert(at + 1);
    }
  }
  return reached;
}

}  // namespace

Matcher::Match Matcher::match(std::string_view text) {
  return {.full = ends(*tree_, text, {0}).contains(text.size())};
}
