#include "optimized/regex/matcher.hpp"

#include <utility>

#include "optimized/regex/lazy_dfa.hpp"

namespace parsecheck::optimized {
namespace {

enum Entry : std::size_t { forward_from_start, forward_from_inside, backward_from_end };

LazyDfa matching_dfa(const Regex& regex, std::size_t cache_bytes, Budget& budget) {
  Regex anything{.kind = Regex::Kind::repeat, .max = Regex::unbounded};
  anything.parts.push_back({.kind = Regex::Kind::bytes, .bytes = ~ByteSet{}});
  Program program;
  const Program::Address forward = program.add_whole(regex, Direction::forward, budget);
  const Program::Address backward = program.add_regex(
      anything, program.add_whole(regex, Direction::backward, budget), Direction::backward, budget);
  return {Subsets(std::move(program)),
          {{{forward}, true}, {{forward}, false}, {{backward}, true}},
          cache_bytes};
}

// The length of the longest prefix that is accepted from the entry.
template <class Iterator>
std::optional<std::size_t> longest_prefix(LazyDfa& dfa, Entry entry, Iterator begin, Iterator end,
                                          Budget& budget) {
  std::optional<std::size_t> longest;
  StateId state = dfa.start(entry, budget);
  for (Iterator at = begin; at != end && state != Dfa::dead; ++at) {
    budget.spend();
    if (dfa.label(state) != rejecting) longest = at - begin;
    state = dfa.next(state, *at, budget);
  }
  if (dfa.final_label(state) != rejecting) longest = end - begin;
  return longest;
}

}  // namespace

Matcher::Matcher(const Regex& regex, Budget& budget, std::size_t cache_bytes)
    : dfa_(matching_dfa(regex, cache_bytes, budget)) {}

bool Matcher::full_match(std::string_view text, Budget& budget) {
  return longest_prefix(dfa_, forward_from_start, text.begin(), text.end(), budget) == text.size();
}

// Two linear passes. Reading backward finds the longest suffix of the text in rΣ*, which begins
// where the leftmost match does. Reading forward from there finds the end of the longest match.
std::optional<Span> Matcher::search(std::string_view text, Budget& budget) {
  const auto suffix = longest_prefix(dfa_, backward_from_end, text.rbegin(), text.rend(), budget);
  if (!suffix) return std::nullopt;
  const std::size_t start = text.size() - *suffix;
  const Entry entry = start == 0 ? forward_from_start : forward_from_inside;
  const auto length = longest_prefix(dfa_, entry, text.begin() + start, text.end(), budget);
  return Span{start, start + length.value()};
}

}  // namespace parsecheck::optimized
