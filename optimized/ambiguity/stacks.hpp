#pragma once

#include "optimized/ambiguity/distances.hpp"

namespace parsecheck::optimized {

using StackId = std::uint32_t;

// The upper parts of parser stacks, each stored once. What lies under the lowest state is unknown.
class StackTops {
 public:
  static constexpr StackId empty = ~StackId{0};

  struct Entry {
    StackId below = empty;
    StateId state = 0;
    std::uint32_t height = 1;
    std::uint32_t repeats = 0;  // how many of its states occur lower down too
  };

  StackTops(const ResolvedTable& table, const Distances& distances, Budget& budget)
      : table_(table), distances_(distances), budget_(budget) {}

  const Entry& operator[](StackId stack) const { return entries_[stack]; }
  StateId bottom(StackId stack) const;

  StackId push(StackId below, StateId state);
  // The stack must be higher than the rule is long.
  StackId reduce(StackId stack, RuleId rule);
  StackId with_bottom(StateId state, StackId stack);
  StackId cut_to(std::uint32_t height, StackId stack);

  // The fewest tokens that complete a sentence: those under the known part of the stack plus those
  // still to be read. If a move is given, the parser must take it next.
  Distance missing(StackId stack, std::optional<LrMove> move) const;

 private:
  StackId copy_onto(StackId base, StackId stack, std::uint32_t height);

  const ResolvedTable& table_;
  const Distances& distances_;
  Budget& budget_;
  std::vector<Entry> entries_;
  Rows<Distance> contexts_;
  boost::unordered_flat_map<std::uint64_t, StackId> numbers_;
  std::vector<Distance> carried_;
  std::vector<StateId> copied_;
};

}  // namespace parsecheck::optimized
