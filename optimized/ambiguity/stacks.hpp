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

  StateId bottom(StackId stack) const {
    while (entries_[stack].below != empty) stack = entries_[stack].below;
    return entries_[stack].state;
  }

  StackId push(StackId below, StateId state) {
    budget_.spend(4);
    const auto [found, is_new] =
        numbers_.try_emplace(std::uint64_t{below} << 32 | state, entries_.size());
    if (!is_new) return found->second;
    Entry entry{below, state};
    if (below == empty) {
      contexts_.add_row(distances_.context(state));
    } else {
      StackId twin = below;
      while (twin != empty && entries_[twin].state != state) twin = entries_[twin].below;
      entry.height = entries_[below].height + 1;
      entry.repeats = entries_[below].repeats + (twin == empty ? 0 : 1);
      distances_.carry(entries_[below].state, contexts_[below], state, carried_, budget_);
      contexts_.add_row(carried_);
    }
    budget_.spend(12 + entry.height / 2);
    entries_.push_back(entry);
    return found->second;
  }

  // The stack must be higher than the rule is long.
  StackId reduce(StackId stack, RuleId rule) {
    for (std::uint32_t i = table_.rules().length(rule); i > 0; --i) stack = entries_[stack].below;
    return push(stack, table_.cores().target(entries_[stack].state, table_.rules().lhs(rule)));
  }

  StackId with_bottom(StateId state, StackId stack) {
    const StackId base = push(empty, state);
    return copy_onto(base, stack, entries_[stack].height);
  }

  StackId cut_to(std::uint32_t height, StackId stack) { return copy_onto(empty, stack, height); }

  // The fewest tokens that complete a sentence: those under the known part of the stack plus those
  // still to be read. If a move is given, the parser must take it next.
  Distance missing(StackId stack, std::optional<LrMove> move) const {
    const RuleIndex& rules = table_.rules();
    const StateId state = entries_[stack].state;
    const auto context = contexts_[stack];
    if (move && move != shift_move) {
      return context[table_.cores().item_slot(state, rules.last_item(*move))];
    }
    const auto kernel = table_.cores().kernel(state);
    budget_.spend(kernel.size() / 2);
    Distance least = no_way;
    for (std::size_t i = 0; i < kernel.size(); ++i) {
      if (move && rules.is_finished(kernel[i]) && kernel[i] != rules.accept_item()) continue;
      least = std::min(least, plus(distances_.rest(kernel[i]), context[i]));
    }
    return least;
  }

 private:
  StackId copy_onto(StackId base, StackId stack, std::uint32_t height) {
    copied_.resize(height);
    for (; height > 0; stack = entries_[stack].below) copied_[--height] = entries_[stack].state;
    for (const StateId state : copied_) base = push(base, state);
    return base;
  }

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
