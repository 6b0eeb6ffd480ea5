#pragma once

#include <array>
#include <vector>

#include "model/automaton.hpp"
#include "model/budget.hpp"

namespace parsecheck::optimized {

// A DFA's transitions, compressed by character classes and row displacement: the rows lie over one
// another in one array, each shifted until its live entries fall into the others' gaps.
struct PackedTable {
  struct Entry {
    StateId owner = Dfa::dead;
    StateId target = Dfa::dead;
  };

  std::array<std::uint8_t, 256> class_of{};
  std::vector<std::size_t> displacements{};  // by state
  std::vector<Entry> entries{};

  // As Dfa::next.
  StateId next(StateId state, std::uint8_t byte) const {
    if (state == Dfa::dead) return Dfa::dead;
    const Entry& entry = entries[displacements[state] + class_of[byte]];
    return entry.owner == state ? entry.target : Dfa::dead;
  }
};

PackedTable pack_table(const Dfa& dfa, Budget& budget);

}  // namespace parsecheck::optimized
