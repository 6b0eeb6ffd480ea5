#pragma once

#include <cstdint>
#include <vector>

#include "formats/text/source.hpp"
#include "model/regex.hpp"

namespace parsecheck {

// Builds a regex from its operators and operands in the order in which they are written, in any
// syntax, and enforces the limits. Each `at` is the offset that an error message points to.
class PatternBuilder {
 public:
  // `spent` is the size of the patterns that share the limit with this one.
  PatternBuilder(const Source& source, std::uint64_t& spent) : source_(source), spent_(spent) {}

  void add(Regex leaf, std::size_t at);
  void add(const ByteSet& bytes, std::size_t at);
  void repeat(std::uint32_t min, std::uint32_t max, std::size_t at);
  void alternative(std::size_t at);
  void open(std::size_t at);
  void close(std::size_t at);
  bool in_group() const { return groups_.size() > 1; }
  // Leaves the builder ready for another pattern.
  Regex finish(std::size_t at);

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

  Piece join(Regex::Kind kind, std::vector<Piece> pieces, std::size_t at);
  Piece pop_group(std::size_t at);
  void check_depth(std::size_t depth, std::size_t at) const;
  void spend(std::uint64_t size, std::size_t at);

  const Source& source_;
  std::uint64_t& spent_;
  std::vector<Group> groups_ = std::vector<Group>(1);
};

}  // namespace parsecheck
