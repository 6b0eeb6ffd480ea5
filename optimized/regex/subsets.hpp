#pragma once

#include <optional>
#include <span>
#include <vector>

#include "optimized/regex/program.hpp"
#include "optimized/regex/sparse_dfa.hpp"

namespace parsecheck::optimized {

// The parts of an ε closure that affect matching.
struct Subset {
  std::span<const Program::Address> reads;  // ascending
  Label label;                              // if the text goes on
  Label final_label;                        // if it ends here
};

// Computes the ε closures of a program, and numbers them as the states of its DFA.
class Subsets {
 public:
  using Address = Program::Address;

  explicit Subsets(Program program);

  const Program& program() const { return program_; }

  // The spans of these two are valid until the next closure.
  Subset closure(std::span<const Address> seeds, bool at_start, Budget& budget);
  Subset operator[](StateId state) const {
    const std::span<const std::uint32_t> key = keys_[state];
    return {key.first(key.size() - 2), key[key.size() - 2], key.back()};
  }

  // The number of the closure, or Dfa::dead if it can neither read nor accept.
  StateId state_of(std::span<const Address> seeds, bool at_start, Budget& budget);

  StateId size() const { return keys_.size(); }
  std::size_t bytes_used() const {
    return std::size_t{4} * keys_.value_count() + std::size_t{32} * size();
  }
  void forget_states();

 private:
  Label follow_stack(bool at_start, bool at_end, Budget& budget);

  Program program_;
  Rows<std::uint32_t> keys_;  // the reads, and then the two labels
  HashIndex index_;

  std::vector<std::uint64_t> visited_in_;  // by address, the last closure that came there
  std::uint64_t closures_ = 0;
  std::vector<Address> stack_;
  std::vector<Address> behind_end_;
  std::vector<std::uint32_t> key_;
};

// The whole DFA from these addresses at the start of a text, numbered breadth first.
SparseDfa determinize(Subsets subsets, std::span<const Program::Address> seeds, Budget& budget);

struct SubsetDfa {
  Dfa dfa;                 // numbered breadth first, with no state that accepts nothing
  bool has_fewest_states;  // true if `dfa` is known to need no minimizing
};

// The subset construction with a machine word for each set, for a program whose one label is 0.
// Nothing if it has more than 63 reads.
std::optional<SubsetDfa> determinize_in_words(Subsets& subsets, Program::Address entry,
                                              Budget& budget);

}  // namespace parsecheck::optimized
