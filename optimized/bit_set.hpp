#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace parsecheck::optimized {

// A set of small numbers that grows as needed. Those below 64 need no allocation.
class BitSet {
 public:
  static BitSet of(std::uint32_t member) {
    BitSet set;
    set.insert(member);
    return set;
  }

  bool empty() const { return low_ == 0 && high_.empty(); }
  // The budget steps for one pass over the set or one copy of it: about one for each 8 bytes.
  std::size_t cost() const { return 4 + high_.size(); }

  bool contains(std::uint32_t member) const {
    return member / 64 <= high_.size() && (block(member / 64) & bit(member)) != 0;
  }

  void insert(std::uint32_t member) {
    if (member / 64 > high_.size()) high_.resize(member / 64);
    block(member / 64) |= bit(member);
  }

  void erase(std::uint32_t member) {
    if (!contains(member)) return;
    block(member / 64) &= ~bit(member);
    trim();
  }

  BitSet& operator|=(const BitSet& other) {
    low_ |= other.low_;
    if (other.high_.size() > high_.size()) high_.resize(other.high_.size());
    for (std::size_t i = 0; i < other.high_.size(); ++i) high_[i] |= other.high_[i];
    return *this;
  }

  friend BitSet operator&(BitSet left, const BitSet& right) {
    left.low_ &= right.low_;
    if (left.high_.size() > right.high_.size()) left.high_.resize(right.high_.size());
    for (std::size_t i = 0; i < left.high_.size(); ++i) left.high_[i] &= right.high_[i];
    left.trim();
    return left;
  }

  std::size_t size() const {
    std::size_t total = std::popcount(low_);
    for (const std::uint64_t bits : high_) total += std::popcount(bits);
    return total;
  }

  // In ascending order. `visit` must not change the set.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t i = 0; i <= high_.size(); ++i) {
      for (std::uint64_t bits = block(i); bits != 0; bits &= bits - 1) {
        visit(static_cast<std::uint32_t>(i * 64 + std::countr_zero(bits)));
      }
    }
  }

  std::uint64_t low_block() const { return low_; }
  std::span<const std::uint64_t> high_blocks() const { return high_; }

  bool operator==(const BitSet&) const = default;

 private:
  static std::uint64_t bit(std::uint32_t member) { return std::uint64_t{1} << member % 64; }
  std::uint64_t block(std::size_t i) const { return i == 0 ? low_ : high_[i - 1]; }
  std::uint64_t& block(std::size_t i) { return i == 0 ? low_ : high_[i - 1]; }

  void trim() {
    while (!high_.empty() && high_.back() == 0) high_.pop_back();
  }

  std::uint64_t low_ = 0;
  std::vector<std::uint64_t> high_;  // never ends in 0, so that equal sets are stored alike
};

}  // namespace parsecheck::optimized
