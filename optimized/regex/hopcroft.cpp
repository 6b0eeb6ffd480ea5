// Hopcroft's algorithm for the equivalent states of a DFA. It starts with one block for each label,
// and splits a block whenever some of its states move into a "splitter" block on a byte class and
// others do not. Once a block has been a splitter, only the smaller of its halves needs to be one
// again, so each state is in O(log n) splitters.

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "optimized/regex/sparse_dfa.hpp"

namespace parsecheck::optimized {
namespace {

// The moves, by target.
class Arrivals {
 public:
  struct Arrival {
    StateId source;
    std::uint32_t byte_class;
  };

  Arrivals(const SparseDfa& dfa, Budget& budget) : starts_(dfa.labels.size() + 1) {
    budget.spend(std::uint64_t{3} * dfa.moves.value_count());
    for (StateId source = 0; source < dfa.state_count(); ++source) {
      for (const SparseDfa::Move& move : dfa.moves[source]) ++starts_[move.target];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    arrivals_.resize(starts_.back());
    for (StateId source = 0; source < dfa.state_count(); ++source) {
      for (const auto [byte_class, target] : dfa.moves[source]) {
        arrivals_[--starts_[target]] = {source, byte_class};
      }
    }
  }

  std::span<const Arrival> operator[](StateId target) const {
    return {arrivals_.data() + starts_[target], arrivals_.data() + starts_[target + 1]};
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<Arrival> arrivals_;
};

// The states from which some text is accepted, by ascending label.
std::vector<StateId> live_states(const SparseDfa& dfa, const Arrivals& arrivals) {
  std::vector<StateId> live;
  std::vector<bool> is_live(dfa.state_count());
  for (StateId state = 0; state < dfa.state_count(); ++state) {
    if (dfa.labels[state] == rejecting) continue;
    is_live[state] = true;
    live.push_back(state);
  }
  const auto by_label = [&](StateId a, StateId b) { return dfa.labels[a] < dfa.labels[b]; };
  if (!std::is_sorted(live.begin(), live.end(), by_label)) {
    std::sort(live.begin(), live.end(), by_label);
  }
  for (std::size_t done = 0; done < live.size(); ++done) {
    for (const auto& arrival : arrivals[live[done]]) {
      if (is_live[arrival.source]) continue;
      is_live[arrival.source] = true;
      live.push_back(arrival.source);
    }
  }
  return live;
}

// Each block is a range of one array, and its marked states are at the front of the range.
class Partition {
 public:
  Partition(std::vector<StateId> by_label, const std::vector<Label>& labels)
      : states_(std::move(by_label)), places_(labels.size()) {
    blocks_.reserve(states_.size());
    for (std::uint32_t i = 0; i < states_.size(); ++i) {
      if (i == 0 || labels[states_[i]] != labels[states_[i - 1]]) add_block(i, i);
      ++blocks_.back().end;
      places_[states_[i]] = {block_count() - 1, i};
    }
  }

  // Whether some block has yet to be used as a splitter, and may still split another.
  bool is_unstable() const { return !waiting_.empty() && blocks_.size() < states_.size(); }

  std::span<const StateId> take_splitter() {
    const Block& block = blocks_[waiting_.back()];
    waiting_.pop_back();
    return {states_.data() + block.begin, states_.data() + block.end};
  }

  // Separates these distinct states from the others of their blocks.
  void split_by(std::span<const StateId> states) {
    for (const StateId state : states) mark(state);
    for (const StateId block : touched_) split(blocks_[block]);
    touched_.clear();
  }

  StateBlocks result() const {
    StateBlocks blocks{std::vector<StateId>(places_.size()), block_count()};
    std::ranges::transform(places_, blocks.of_state.begin(), &Place::block);
    return blocks;
  }

 private:
  struct Block {
    std::uint32_t begin;
    std::uint32_t marked_end;
    std::uint32_t end;
  };
  struct Place {
    StateId block = Dfa::dead;
    std::uint32_t index = 0;
  };

  StateId block_count() const { return blocks_.size(); }

  void add_block(std::uint32_t begin, std::uint32_t end) {
    waiting_.push_back(block_count());
    for (std::uint32_t i = begin; i < end; ++i) places_[states_[i]].block = block_count();
    blocks_.push_back({begin, begin, end});
  }

  void mark(StateId state) {
    Place& place = places_[state];
    Block& block = blocks_[place.block];
    if (block.end - block.begin == 1) return;
    if (block.marked_end == block.begin) touched_.push_back(place.block);
    const std::uint32_t front = block.marked_end++;
    std::swap(states_[place.index], states_[front]);
    std::swap(place.index, places_[states_[place.index]].index);
  }

  // The smaller part becomes a new block and is queued as a splitter. The larger keeps the old
  // number, so it is in the queue only if the whole block was.
  void split(Block& block) {
    const auto [begin, middle, end] = block;
    if (middle == end) {
      block.marked_end = begin;
    } else if (middle - begin <= end - middle) {
      block = {middle, middle, end};
      add_block(begin, middle);
    } else {
      block = {begin, begin, middle};
      add_block(middle, end);
    }
  }

  std::vector<StateId> states_;
  std::vector<Place> places_;
  std::vector<Block> blocks_;
  std::vector<StateId> waiting_;
  std::vector<StateId> touched_;
};

}  // namespace

// All initial blocks are queued as splitters. The dead state is then the one block that Hopcroft's
// algorithm may leave out, so neither it nor the transitions into it need to be stored.
StateBlocks equivalent_states(const SparseDfa& dfa, Budget& budget) {
  budget.spend(12 * dfa.labels.size());
  const Arrivals arrivals(dfa, budget);
  Partition partition(live_states(dfa, arrivals), dfa.labels);
  std::vector<std::vector<StateId>> sources(dfa.class_count);
  std::vector<std::uint32_t> used;
  while (partition.is_unstable()) {
    for (const StateId state : partition.take_splitter()) {
      budget.spend(1 + 2 * arrivals[state].size());
      for (const auto [source, byte_class] : arrivals[state]) {
        if (sources[byte_class].empty()) used.push_back(byte_class);
        sources[byte_class].push_back(source);
      }
    }
    for (const std::uint32_t byte_class : used) {
      partition.split_by(sources[byte_class]);
      sources[byte_class].clear();
    }
    used.clear();
  }
  return partition.result();
}

}  // namespace parsecheck::optimized
