// The subset construction. A DFA state is the ε closure of some NFA states, of which only the read
// instructions and the accepted labels affect what happens next. Only those are stored, so closures
// that differ in nothing else become one state.

#include "optimized/regex/subsets.hpp"

#include <algorithm>
#include <utility>

namespace parsecheck::optimized {
namespace {

// For each byte set of the program, the classes that it is made of.
Rows<std::uint8_t> classes_of_sets(const Program& program, Budget& budget) {
  Rows<std::uint8_t> classes;
  for (const ByteSet& set : program.sets()) {
    budget.spend(64);
    unsigned seen = 0;
    for (unsigned byte = 0; seen < program.class_count(); ++byte) {
      if (program.class_of()[byte] != seen) continue;
      if (set.contains(byte)) classes.push(seen);
      ++seen;
    }
    classes.end_row();
  }
  return classes;
}

}  // namespace

Subsets::Subsets(Program program) : program_(std::move(program)), visited_in_(program_.size()) {}

// Empties the stack, and returns the least label that it leads to.
Label Subsets::follow_stack(bool at_start, bool at_end, Budget& budget) {
  using Op = Program::Op;
  Label label = rejecting;
  std::size_t steps = 0;
  for (; !stack_.empty(); ++steps) {
    const Address address = stack_.back();
    stack_.pop_back();
    if (std::exchange(visited_in_[address], closures_) == closures_) continue;
    const auto [op, next, operand] = program_[address];
    if (op == Op::read) {
      if (!at_end) key_.push_back(address);
    } else if (op == Op::fork) {
      stack_.push_back(operand);
      stack_.push_back(next);
    } else if (op == Op::accept) {
      label = std::min(label, operand);
    } else if (op == Op::text_end) {
      (at_end ? stack_ : behind_end_).push_back(next);
    } else if (op == Op::text_start && at_start) {
      stack_.push_back(next);
    }
  }
  budget.spend(4 + 2 * steps);
  return label;
}

Subset Subsets::closure(std::span<const Address> seeds, bool at_start, Budget& budget) {
  ++closures_;
  key_.clear();
  behind_end_.clear();
  // In reverse, so that ascending seeds tend to give ascending reads.
  stack_.assign(seeds.rbegin(), seeds.rend());
  const Label label = follow_stack(at_start, false, budget);
  Label final_label = label;
  if (!behind_end_.empty()) {
    stack_.swap(behind_end_);
    final_label = std::min(label, follow_stack(at_start, true, budget));
  }
  if (!std::ranges::is_sorted(key_)) {
    budget.spend(key_.size() * std::bit_width(key_.size()) / 2);
    std::sort(key_.begin(), key_.end());
  }
  return {key_, label, final_label};
}

StateId Subsets::state_of(std::span<const Address> seeds, bool at_start, Budget& budget) {
  const Subset subset = closure(seeds, at_start, budget);
  if (subset.reads.empty() && subset.final_label == rejecting) return Dfa::dead;
  key_.push_back(subset.label);
  key_.push_back(subset.final_label);
  budget.spend(12);
  if (keys_.value_count() + key_.size() > INT32_MAX) throw OutOfBudget();
  const Interned found = index_.intern(
      hash_of<std::uint32_t>(key_), [&](StateId state) { return are_equal(keys_[state], key_); });
  if (found.is_new) keys_.add_row(key_);
  return found.id;
}

void Subsets::forget_states() {
  keys_ = {};
  index_ = {};
}

SparseDfa determinize(Subsets subsets, std::span<const Program::Address> seeds, Budget& budget) {
  const Program& program = subsets.program();
  const Rows<std::uint8_t> classes = classes_of_sets(program, budget);
  SparseDfa dfa{.class_of = program.class_of(), .class_count = program.class_count()};
  std::vector<std::vector<Program::Address>> moved(dfa.class_count);
  std::vector<std::uint8_t> used;

  subsets.state_of(seeds, true, budget);
  for (StateId state = 0; state < subsets.size(); ++state) {
    const Subset subset = subsets[state];
    dfa.labels.push_back(subset.final_label);
    for (const Program::Address address : subset.reads) {
      const Program::Instruction& read = program[address];
      budget.spend(2 * classes[read.operand].size());
      for (const std::uint8_t byte_class : classes[read.operand]) {
        if (moved[byte_class].empty()) used.push_back(byte_class);
        moved[byte_class].push_back(read.next);
      }
    }
    std::sort(used.begin(), used.end());
    StateId target = Dfa::dead;
    for (std::size_t i = 0; i < used.size(); ++i) {
      if (i == 0 || moved[used[i]] != moved[used[i - 1]]) {
        target = subsets.state_of(moved[used[i]], false, budget);
      }
      if (target != Dfa::dead) dfa.moves.push({used[i], target});
    }
    if (dfa.moves.value_count() > INT32_MAX) throw OutOfBudget();
    dfa.moves.end_row();
    for (const std::uint8_t byte_class : used) moved[byte_class].clear();
    used.clear();
  }
  return dfa;
}

}  // namespace parsecheck::optimized
