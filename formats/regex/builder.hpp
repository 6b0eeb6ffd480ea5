#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "formats/regex/pattern.hpp"
#include "formats/regex/regex_parts.hpp"
#include "formats/text/source.hpp"
#include "formats/text/text.hpp"
#include "model/regex.hpp"

namespace parsecheck {

// Builds a regex from its operators and operands in the order in which they are written, in any
// syntax, and enforces the limits. Each `at` is the offset that an error message points to.
class PatternBuilder {
 public:
  // Several patterns may share one size limit. `spent` is their total size so far.
  PatternBuilder(const Source& source, std::uint64_t& spent) : source_(source), spent_(spent) {}

  void add(Regex leaf, std::size_t at) {
    spend(1, at);
    groups_.back().sequence.push_back({std::move(leaf)});
  }

  void add(const ByteSet& bytes, std::size_t at) { add(bytes_regex(bytes), at); }

  void repeat(std::uint32_t min, std::uint32_t max, std::size_t at) {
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

  void alternative(std::size_t at) {
    Group& group = groups_.back();
    group.alternatives.push_back(
        join(Regex::Kind::sequence, std::exchange(group.sequence, {}), at));
  }

  void open(std::size_t at) {
    check_depth(groups_.size(), at);
    groups_.push_back({at});
  }

  void close(std::size_t at) {
    if (!in_group()) throw source_.error_at(at, "this ) closes no group");
    Piece content = pop_group(at);
    groups_.back().sequence.push_back(std::move(content));
  }

  bool in_group() const { return groups_.size() > 1; }

  // Leaves the builder ready for another pattern.
  Regex finish(std::size_t at) {
    if (in_group()) throw source_.error_at(groups_.back().opened_at, "this ( is never closed");
    Piece whole = pop_group(at);
    groups_.emplace_back();
    return std::move(whole.regex);
  }

 private:
  struct Piece {
    Regex regex{};
    std::size_t depth = 0;
    std::uint64_t size = 1;
  };
  struct Group {
    std::size_t opened_at = 0;
    std::vector<Piece> alternatives{};
    std::vector<Piece> sequence{};
  };

  Piece join(Regex::Kind kind, std::vector<Piece> pieces, std::size_t at) {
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

  Piece pop_group(std::size_t at) {
    alternative(at);
    Piece content = join(Regex::Kind::choice, std::move(groups_.back().alternatives), at);
    groups_.pop_back();
    return content;
  }

  void check_depth(std::size_t depth, std::size_t at) const {
    if (depth <= max_pattern_depth) return;
    throw source_.error_at(at, "nested deeper than the limit of " + grouped(max_pattern_depth));
  }

  void spend(std::uint64_t size, std::size_t at) {
    spent_ += size;
    if (spent_ <= max_pattern_size) return;
    throw source_.error_at(at, "too large: written out in full, this passes the limit of " +
                                   counted(max_pattern_size, "subexpression"));
  }

  const Source& source_;
  std::uint64_t& spent_;
  std::vector<Group> groups_ = std::vector<Group>(1);
};

}  // namespace parsecheck
