#pragma once

#include <vector>

#include "model/automaton.hpp"
#include "model/budget.hpp"
#include "optimized/interner.hpp"

namespace parsecheck::optimized {

enum class Direction { forward, backward };

// The compact NFA from which every DFA is made. It is written from the end to the start, each
// instruction naming the one that follows it, and may have several entries.
class Program {
 public:
  using Address = std::uint32_t;
  enum class Op : std::uint8_t { fail, read, fork, text_start, text_end, accept };

  struct Instruction {
    Op op = Op::fail;
    Address next = 0;
    std::uint32_t operand = 0;  // the number of a byte set, the other branch, or a label
  };

  static constexpr Address failure = 0;

  // Each of these returns the entry of what it adds.
  Address add_accept(Label label, Budget& budget) { return add({Op::accept, 0, label}, budget); }
  Address add_read(const ByteSet& bytes, Address next, Budget& budget);
  Address add_fork(Address one, Address other, Budget& budget);
  // Backward, it matches the reversed words, and its anchors change places.
  Address add_regex(const Regex& regex, Address next, Direction direction, Budget& budget);
  Address add_nfa(const Nfa& nfa, Budget& budget);

  // An entry that accepts the words of `regex` with label 0.
  Address add_whole(const Regex& regex, Direction direction, Budget& budget) {
    return add_regex(regex, add_accept(0, budget), direction, budget);
  }

  // Refines the byte classes so that the set is a union of classes. Returns the set's number.
  std::uint32_t distinguish(const ByteSet& bytes, Budget& budget);

  Address size() const { return instructions_.size(); }
  const Instruction& operator[](Address address) const { return instructions_[address]; }
  const std::vector<ByteSet>& sets() const { return sets_; }
  // Classes are numbered by their least bytes.
  const std::array<std::uint8_t, 256>& class_of() const { return class_of_; }
  std::uint32_t class_count() const { return class_count_; }

 private:
  Address add(Instruction instruction, Budget& budget);
  Address add_choice(const Regex& regex, Address next, Direction direction, Budget& budget);
  Address add_repeat(const Regex& regex, Address next, Direction direction, Budget& budget);

  std::vector<Instruction> instructions_{Instruction{}};
  std::vector<ByteSet> sets_;
  HashIndex set_index_;
  std::array<std::uint8_t, 256> class_of_{};
  std::uint32_t class_count_ = 1;
};

}  // namespace parsecheck::optimized
