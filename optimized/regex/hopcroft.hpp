#pragma once

#include <vector>

#include "optimized/regex/sparse_dfa.hpp"

namespace parsecheck::optimized {

// States are in one block if each text has the same label from both.
struct StateBlocks {
  std::vector<StateId> of_state;  // Dfa::dead for a state that accepts nothing
  StateId count = 0;
};

// Takes O(m log n) for m moves.
StateBlocks equivalent_states(const SparseDfa& dfa, Budget& budget);

}  // namespace parsecheck::optimized
