#pragma once

#include <optional>

#include "optimized/regex/subsets.hpp"

namespace parsecheck::optimized {

struct SubsetDfa {
  Dfa dfa;                 // numbered breadth first, with no state that accepts nothing
  bool has_fewest_states;  // if known
};

// The subset construction with a machine word for each set, for a program whose one label is 0.
// Nothing if it has more than 63 reads.
std::optional<SubsetDfa> determinize_in_words(Subsets& subsets, Program::Address entry,
                                              Budget& budget);

}  // namespace parsecheck::optimized
