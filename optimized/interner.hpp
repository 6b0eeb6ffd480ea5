#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "model/budget.hpp"
#include "optimized/rows.hpp"

namespace parsecheck::optimized {

struct Interned {
  std::uint32_t id;
  bool is_new;
};

template <class Number>
std::uint64_t hash_of(std::span<const Number> numbers, std::uint64_t seed = 0) {
  constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
  std::uint64_t hash = (seed + 1) * golden_ratio;
  for (const Number number : numbers) hash = (hash ^ (hash >> 29) ^ number) * golden_ratio;
  return hash;
}

// Most keys have a few numbers, and for those a loop is faster than a call of memcmp.
inline bool are_equal(std::span<const std::uint32_t> one, std::span<const std::uint32_t> other) {
  return std::equal(one.begin(), one.end(), other.begin(), other.end(), std::equal_to());
}

// Numbers keys 0, 1, 2, ... in the order of their first appearance. The caller stores the keys.
class HashIndex {
 public:
  // `matches(id)` tells whether the key with that number is the one sought.
  template <class Matches>
  Interned intern(std::uint64_t hash, const Matches& matches) {
    if (2 * std::size_t{size_} >= slots_.size()) grow();
    const std::uint32_t tag = hash >> 32;
    std::size_t at = home_of(tag);
    for (; slots_[at].id != vacant; at = after(at)) {
      if (slots_[at].tag == tag && matches(slots_[at].id)) return {slots_[at].id, false};
    }
    slots_[at] = {tag, size_};
    return {size_++, true};
  }

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;
  struct Slot {
    std::uint32_t tag = 0;
    std::uint32_t id = vacant;
  };

  std::size_t home_of(std::uint32_t tag) const { return tag * slots_.size() >> 32; }
  std::size_t after(std::size_t at) const { return (at + 1) & (slots_.size() - 1); }

  void grow() {
    const std::size_t factor = slots_.size() < 1 << 15 ? 4 : 2;
    std::vector<Slot> old(std::max<std::size_t>(32, factor * slots_.size()));
    old.swap(slots_);
    for (const Slot& slot : old) {
      if (slot.id == vacant) continue;
      std::size_t at = home_of(slot.tag);
      while (slots_[at].id != vacant) at = after(at);
      slots_[at] = slot;
    }
  }

  std::vector<Slot> slots_;
  std::uint32_t size_ = 0;
};

// Stores each distinct sequence of numbers once.
class Interner {
 public:
  using Key = std::span<const std::uint32_t>;

  Interned intern(Key key, Budget& budget) {
    budget.spend(4 + key.size());
    const Interned found =
        index_.intern(hash_of(key), [&](std::uint32_t id) { return are_equal(keys_[id], key); });
    if (!found.is_new) return found;
    budget.spend(8);
    // Positions in `keys_` have 32 bits, so this limit holds under any budget.
    if (keys_.value_count() + key.size() > INT32_MAX) throw OutOfBudget();
    if (keys_.size() == 0) keys_.reserve(15, 32);
    keys_.add_row(key);
    return found;
  }

  std::uint32_t size() const { return keys_.size(); }
  // Valid until the next key is interned.
  Key operator[](std::uint32_t id) const { return keys_[id]; }
  const Rows<std::uint32_t>& keys() const { return keys_; }

 private:
  HashIndex index_;
  Rows<std::uint32_t> keys_;
};

}  // namespace parsecheck::optimized
