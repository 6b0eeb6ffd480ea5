#include "formats/regex/builder.hpp"

#include <algorithm>
#include <utility>

#include "formats/regex/pattern.hpp"
#include "formats/regex/regex_parts.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {

void PatternBuilder::add(Regex leaf, std::size_t at) {
  spend(1, at);
  groups_.back().sequence.push_back({std::move(leaf)});
}

void PatternBuilder::add(const ByteSet& bytes, std::size_t at) { add(bytes_regex(bytes), at); }

void PatternBuilder::repeat(std::uint32_t min, std::uint32_t max, std::size_t at) {
  if (groups_.back().sequence.empty()) {
    throw source_.error_at(at, "there is nothing to repeat; a backslash makes this a character");
  }
  Piece& piece = groups_.back().sequence.back();
  const std::uint64_t copies = std::max(1U, max == Regex::unbounded ? min : max);
  const std::uint64_t growth = piece.size * (copies - 1) + 1;
  spend(growth, at);
  check_depth(piece.depth + 1, at);
  Regex repeated{.kind = Regex::Kind::repeat, .min = min, .max = max};
  repeated.parts.push_back(std::move(piece.regex));
  piece = {std::move(repeated), piece.depth + 1, piece.size + growth};
}

void PatternBuilder::alternative(std::size_t at) {
  Group& group = groups_.back();
  group.alternatives.push_back(join(Regex::Kind::sequence, std::exchange(group.sequence, {}), at));
}

void PatternBuilder::open(std::size_t at) {
  check_depth(groups_.size(), at);
  groups_.push_back({at});
}

void PatternBuilder::close(std::size_t at) {
  if (!in_group()) throw source_.error_at(at, "this ) closes no group");
  Piece content = pop_group(at);
  groups_.back().sequence.push_back(std::move(content));
}

Regex PatternBuilder::finish(std::size_t at) {
  if (in_group()) throw source_.error_at(groups_.back().opened_at, "this ( is never closed");
  Piece whole = pop_group(at);
  groups_.emplace_back();
  return std::move(whole.regex);
}

PatternBuilder::Piece PatternBuilder::join(Regex::Kind kind, std::vector<Piece> pieces,
                                           std::size_t at) {
  if (pieces.size() == 1) return std::move(pieces.front());
  spend(1, at);
  Piece whole{{.kind = kind}};
  whole.regex.parts.reserve(pieces.size());
  for (Piece& piece : pieces) {
    whole.regex.parts.push_back(std::move(piece.regex));
    whole.depth = std::max(whole.depth, piece.depth + 1);
    whole.size += piece.size;
  }
  check_depth(whole.depth, at);
  return whole;
}

PatternBuilder::Piece PatternBuilder::pop_group(std::size_t at) {
  alternative(at);
  Piece content = join(Regex::Kind::choice, std::move(groups_.back().alternatives), at);
  groups_.pop_back();
  return content;
}

void PatternBuilder::check_depth(std::size_t depth, std::size_t at) const {
  if (depth <= max_pattern_depth) return;
  throw source_.error_at(at, "nested deeper than the limit of " + grouped(max_pattern_depth));
}

void PatternBuilder::spend(std::uint64_t size, std::size_t at) {
  spent_ += size;
  if (spent_ <= max_pattern_size) return;
  throw source_.error_at(at, "too large: written out in full, this passes the limit of " +
                                 counted(max_pattern_size, "subexpression"));
}

}  // namespace parsecheck
