// Brings a DFA into canonical form. The minimal DFA of a language is unique up to the numbers of
// its states and byte classes. Fixing both numberings lets == compare languages.

#include <utility>

#include "optimized/interner.hpp"
#include "optimized/regex/sparse_dfa.hpp"

namespace parsecheck::optimized {
namespace {

// `column_of` gives the new class for each old one.
void keep_columns(Dfa& dfa, const std::vector<std::uint8_t>& kept,
                  const std::array<std::uint8_t, 256>& column_of) {
  if (kept.size() == dfa.class_count) return;
  std::vector<StateId> targets;
  targets.reserve(dfa.labels.size() * kept.size());
  for (std::size_t row = 0; row < dfa.targets.size(); row += dfa.class_count) {
    for (const std::uint8_t column : kept) targets.push_back(dfa.targets[row + column]);
  }
  dfa.targets = std::move(targets);
  dfa.class_count = kept.size();
  for (std::uint8_t& byte_class : dfa.class_of) byte_class = column_of[byte_class];
}

bool are_equal_columns(const Dfa& dfa, std::size_t one, std::size_t other) {
  for (std::size_t row = 0; row < dfa.targets.size(); row += dfa.class_count) {
    if (dfa.targets[row + one] != dfa.targets[row + other]) return false;
  }
  return true;
}

// A state for each block that the start reaches, numbered breadth first.
Dfa quotient(const SparseDfa& dfa, const StateBlocks& blocks, Budget& budget) {
  const std::size_t width = dfa.class_count;
  budget.spend(blocks.count * width);
  Dfa result{.class_of = dfa.class_of, .class_count = dfa.class_count};
  result.targets.assign(blocks.count * width, Dfa::dead);
  std::vector<StateId> number_of_block(blocks.count, Dfa::dead);
  std::vector<StateId> members;  // one of each block
  const auto number_of = [&](StateId state) {
    if (blocks.of_state[state] == Dfa::dead) return Dfa::dead;
    StateId& number = number_of_block[blocks.of_state[state]];
    if (number == Dfa::dead) {
      number = members.size();
      members.push_back(state);
    }
    return number;
  };
  if (blocks.count > 0) number_of(0);
  for (std::size_t state = 0; state < members.size(); ++state) {
    result.labels.push_back(dfa.labels[members[state]]);
    for (const auto [byte_class, target] : dfa.moves[members[state]]) {
      result.targets[state * width + byte_class] = number_of(target);
    }
  }
  result.targets.resize(members.size() * width);
  return result;
}

}  // namespace

Dfa canonical_dfa(const SparseDfa& dfa, Budget& budget) {
  return merge_classes(quotient(dfa, equivalent_states(dfa, budget), budget), budget);
}

Dfa merge_classes(Dfa dfa, Budget& budget) {
  budget.spend(128 + dfa.targets.size());
  std::vector<std::uint64_t> hashes(dfa.class_count);
  for (std::size_t row = 0; row < dfa.targets.size(); row += dfa.class_count) {
    for (std::size_t column = 0; column < hashes.size(); ++column) {
      hashes[column] = hash_of<StateId>({&dfa.targets[row + column], 1}, hashes[column]);
    }
  }
  HashIndex index;
  std::vector<std::uint8_t> kept;
  std::array<std::uint8_t, 256> column_of{};
  for (std::size_t column = 0; column < hashes.size(); ++column) {
    const Interned found = index.intern(
        hashes[column], [&](std::uint32_t id) { return are_equal_columns(dfa, kept[id], column); });
    if (found.is_new) kept.push_back(column);
    column_of[column] = found.id;
  }
  keep_columns(dfa, kept, column_of);
  return dfa;
}

}  // namespace parsecheck::optimized
