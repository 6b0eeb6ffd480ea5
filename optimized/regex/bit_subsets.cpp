// The subset construction for small patterns. With at most 63 read instructions, a set of NFA
// states fits in one machine word, whose last bit says whether the set accepts. A transition is
// then an AND with the reads that take the byte, and a few table lookups for what follows them.

#include <algorithm>
#include <bit>

#include "optimized/regex/subsets.hpp"

namespace parsecheck::optimized {
namespace {

// Bit i stands for the program's i-th read.
using Mask = std::uint64_t;
constexpr Mask accepting = Mask{1} << 63;

struct MaskNfa {
  Mask start = 0;
  std::vector<Mask> follow;   // by read
  std::vector<Mask> readers;  // by byte class
};

MaskNfa mask_nfa(Subsets& subsets, Program::Address entry,
                 const std::vector<Program::Address>& reads, Budget& budget) {
  const Program& program = subsets.program();
  const auto closure_of = [&](Program::Address seed, bool at_start) {
    const Subset subset = subsets.closure({&seed, 1}, at_start, budget);
    Mask mask = subset.final_label == rejecting ? 0 : accepting;
    for (const Program::Address read : subset.reads) {
      mask |= Mask{1} << (std::ranges::lower_bound(reads, read) - reads.begin());
    }
    return mask;
  };
  MaskNfa nfa{closure_of(entry, true), {}, std::vector<Mask>(program.class_count())};
  for (const Program::Address read : reads) {
    nfa.follow.push_back(closure_of(program[read].next, false));
  }
  for (unsigned byte = 0, seen = 0; seen < program.class_count(); ++byte) {
    if (program.class_of()[byte] != seen) continue;
    for (std::size_t i = 0; i < reads.size(); ++i) {
      if (program.sets()[program[reads[i]].operand].contains(byte)) {
        nfa.readers[seen] |= Mask{1} << i;
      }
    }
    ++seen;
  }
  return nfa;
}

// Removes the reads from which no word is accepted.
void drop_hopeless_reads(MaskNfa& nfa) {
  Mask live = accepting;
  for (Mask before = 0; before != live;) {
    before = live;
    for (std::size_t i = 0; i < nfa.follow.size(); ++i) {
      if ((nfa.follow[i] & live) != 0) live |= Mask{1} << i;
    }
  }
  nfa.start &= live;
  for (Mask& follow : nfa.follow) follow &= live;
}

// If the NFA is deterministic when read backward, no two reads accept a common word. Different sets
// then accept different languages, and the DFA needs no minimizing (Brzozowski).
bool is_deterministic_backward(const MaskNfa& nfa) {
  for (Mask readers : nfa.readers) {
    for (Mask entered = 0; readers != 0; readers &= readers - 1) {
      const Mask follow = nfa.follow[std::countr_zero(readers)];
      if ((entered & follow) != 0) return false;
      entered |= follow;
    }
  }
  return true;
}

// The union of `follow` over a mask, looked up eight bits at a time.
class FollowTable {
 public:
  explicit FollowTable(const std::vector<Mask>& follow) : unions_((follow.size() + 7) / 8 * 256) {
    for (std::size_t i = 0; i < follow.size(); ++i) {
      Mask* const part = &unions_[i / 8 * 256];
      const unsigned bit = 1U << (i % 8);
      for (unsigned lower = 0; lower < bit; ++lower) part[bit | lower] = part[lower] | follow[i];
    }
  }

  Mask operator()(Mask reads) const {
    Mask result = 0;
    for (std::size_t part = 0; part < unions_.size(); part += 256, reads >>= 8) {
      result |= unions_[part + (reads & 255)];
    }
    return result;
  }

 private:
  std::vector<Mask> unions_;
};

// Numbers masks in the order of their first appearance. They come in batches, so that the cache
// misses of a large table overlap.
class MaskNumbers {
 public:
  StateId size() const { return masks_.size(); }
  Mask operator[](StateId state) const { return masks_[state]; }

  // Appends the number of each mask, or Dfa::dead for 0.
  void number(const std::vector<Mask>& batch, std::vector<StateId>& numbers) {
    while (masks_.size() + batch.size() > slots_.size() * 5 / 8) grow();
    for (const Mask mask : batch) __builtin_prefetch(&slots_[home_of(mask)]);
    for (const Mask mask : batch) {
      if (const StateId first = slots_[home_of(mask)]; first != Dfa::dead) {
        __builtin_prefetch(&masks_[first]);
      }
    }
    for (const Mask mask : batch) numbers.push_back(mask == 0 ? Dfa::dead : number_of(mask));
  }

 private:
  std::size_t home_of(Mask mask) const { return hash_of<Mask>({&mask, 1}) >> shift_; }
  std::size_t after(std::size_t at) const { return (at + 1) & (slots_.size() - 1); }

  StateId number_of(Mask mask) {
    std::size_t at = home_of(mask);
    for (; slots_[at] != Dfa::dead; at = after(at)) {
      if (masks_[slots_[at]] == mask) return slots_[at];
    }
    slots_[at] = size();
    masks_.push_back(mask);
    return slots_[at];
  }

  void grow() {
    slots_ = std::vector<StateId>();  // so that the old and the new are never both in memory
    slots_.resize(std::size_t{1} << (64 - --shift_), Dfa::dead);
    for (StateId state = 0; state < size(); ++state) {
      std::size_t at = home_of(masks_[state]);
      while (slots_[at] != Dfa::dead) at = after(at);
      slots_[at] = state;
    }
  }

  std::vector<Mask> masks_;
  std::vector<StateId> slots_;
  int shift_ = 60;
};

}  // namespace

std::optional<SubsetDfa> determinize_in_words(Subsets& subsets, Program::Address entry,
                                              Budget& budget) {
  const Program& program = subsets.program();
  std::vector<Program::Address> reads;
  for (Program::Address address = 0; address < program.size(); ++address) {
    if (program[address].op == Program::Op::read) reads.push_back(address);
    if (reads.size() > 63) return std::nullopt;
  }
  budget.spend(reads.size() * (16 + program.class_count()));
  MaskNfa nfa = mask_nfa(subsets, entry, reads, budget);
  drop_hopeless_reads(nfa);
  const FollowTable follow(nfa.follow);

  Dfa dfa{.class_of = program.class_of(), .class_count = program.class_count()};
  MaskNumbers states;
  std::vector<StateId> start;
  states.number({nfa.start}, start);
  constexpr std::size_t batch_size = 64;
  for (std::vector<Mask> moved; dfa.state_count() < states.size(); moved.clear()) {
    if (states.size() > INT32_MAX) throw OutOfBudget();
    while (dfa.state_count() < states.size() && moved.size() < batch_size) {
      budget.spend(16 + 6 * dfa.class_count);
      const Mask mask = states[dfa.state_count()];
      dfa.labels.push_back((mask & accepting) != 0 ? 0 : rejecting);
      for (const Mask readers : nfa.readers) moved.push_back(follow(mask & readers));
    }
    states.number(moved, dfa.targets);
  }
  return SubsetDfa{std::move(dfa), is_deterministic_backward(nfa)};
}

}  // namespace parsecheck::optimized
