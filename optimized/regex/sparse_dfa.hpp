#pragma once

#include <array>
#include <vector>

#include "model/automaton.hpp"
#include "model/budget.hpp"
#include "optimized/rows.hpp"

namespace parsecheck::optimized {

// A Dfa without its dead entries, which are most of a large table. No byte class is empty, and
// classes are numbered in the order of their least bytes.
struct SparseDfa {
  struct Move {
    std::uint32_t byte_class;
    StateId target;
  };

  std::array<std::uint8_t, 256> class_of{};
  std::uint32_t class_count = 0;
  Rows<Move> moves{};  // by state, in the order of their classes
  std::vector<Label> labels{};

  StateId state_count() const { return static_cast<StateId>(labels.size()); }
};

SparseDfa to_sparse(const Dfa& dfa, Budget& budget);
Dfa to_dense(const SparseDfa& sparse, Budget& budget);

// States are in one block if each text has the same label from both.
struct StateBlocks {
  std::vector<StateId> of_state;  // Dfa::dead for a state that accepts nothing
  StateId count = 0;
};

// Hopcroft's algorithm, in O(m log n) for m moves and n states.
StateBlocks equivalent_states(const SparseDfa& dfa, Budget& budget);

// The minimal DFA, in the form that `minimize` describes.
Dfa canonical_dfa(const SparseDfa& dfa, Budget& budget);

// The last step of `canonical_dfa`: merges byte classes with equal columns. It keeps the first of
// them, so states that were numbered breadth first still are.
Dfa merge_classes(Dfa dfa, Budget& budget);

}  // namespace parsecheck::optimized
