#pragma once

#include <array>
#include <boost/unordered/unordered_flat_map.hpp>
#include <vector>

#include "optimized/sets/k_words.hpp"

namespace parsecheck::optimized {

using SetId = std::uint32_t;

// Stores each set of k-words once, and computes each union or concatenation of two of them once.
class SetPool {
 public:
  static constexpr SetId empty_set = 0;
  static constexpr SetId just_empty_word = 1;

  SetPool(KWords& words, Budget& budget) : words_(words), budget_(budget) {
    intern(BitSet());
    intern(BitSet::of(empty_word));
  }

  SetId intern(const BitSet& set) {
    budget_.spend(4 + 2 * set.cost());
    const auto [id, is_new] = index_.intern(hash_of(set.high_blocks(), set.low_block()),
                                            [&](SetId known) { return sets_[known] == set; });
    if (is_new) sets_.push_back(set);
    return id;
  }

  // Valid until the next set is added.
  const BitSet& operator[](SetId id) const { return sets_[id]; }

  SetId unite(SetId left, SetId right) {
    if (left == empty_set || left == right) return right;
    return apply(set_union, left, right);
  }

  SetId concatenate(SetId left, SetId right) {
    if (left == just_empty_word) return right;
    return apply(concatenation, left, right);
  }

 private:
  enum Operation : std::uint8_t { set_union, concatenation };

  SetId apply(Operation operation, SetId left, SetId right) {
    budget_.spend(6);
    const auto [result, is_new] =
        results_[operation].try_emplace(std::uint64_t{left} << 32 | right);
    if (is_new) result->second = intern(computed(operation, left, right));
    return result->second;
  }

  BitSet computed(Operation operation, SetId left, SetId right) {
    if (operation == concatenation) return words_.concatenate(sets_[left], sets_[right]);
    BitSet both = sets_[left];
    both |= sets_[right];
    return both;
  }

  KWords& words_;
  Budget& budget_;
  std::vector<BitSet> sets_;
  HashIndex index_;
  std::array<boost::unordered_flat_map<std::uint64_t, SetId>, 2> results_;  // by operation
};

}  // namespace parsecheck::optimized
