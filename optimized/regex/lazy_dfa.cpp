#include "optimized/regex/lazy_dfa.hpp"

#include <utility>

namespace parsecheck::optimized {

LazyDfa::LazyDfa(Subsets subsets, std::vector<Entry> entries, std::size_t cache_bytes)
    : subsets_(std::move(subsets)),
      entries_(std::move(entries)),
      cache_bytes_(cache_bytes),
      starts_(entries_.size(), unknown) {}

StateId LazyDfa::make_start(std::size_t entry, Budget& budget) {
  flush_if_full();
  return starts_[entry] = state_of(entries_[entry].seeds, entries_[entry].at_text_start, budget);
}

StateId LazyDfa::make_next(StateId state, std::uint8_t byte, Budget& budget) {
  const Subset subset = subsets_[state];
  budget.spend(subset.reads.size());
  moved_.clear();
  for (const Program::Address address : subset.reads) {
    const Program::Instruction& read = program()[address];
    if (program().sets()[read.operand].contains(byte)) moved_.push_back(read.next);
  }
  const bool flushed = flush_if_full();
  const StateId target = state_of(moved_, false, budget);
  if (!flushed) targets_[cell(state, byte)] = target;
  return target;
}

StateId LazyDfa::state_of(std::span<const Program::Address> seeds, bool at_start, Budget& budget) {
  const StateId state = subsets_.state_of(seeds, at_start, budget);
  if (state == labels_.size()) {
    labels_.push_back(subsets_[state].label);
    targets_.resize(targets_.size() + program().class_count(), unknown);
    // Spend last, so that OutOfBudget cannot leave a state without its row.
    budget.spend(program().class_count());
  }
  return state;
}

bool LazyDfa::flush_if_full() {
  if (subsets_.bytes_used() + sizeof(StateId) * targets_.size() <= cache_bytes_) return false;
  ++flushes_;
  subsets_.forget_states();
  targets_.clear();
  labels_.clear();
  std::ranges::fill(starts_, unknown);
  return true;
}

}  // namespace parsecheck::optimized
