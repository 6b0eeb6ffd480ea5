#pragma once

#include <vector>

#include "model/budget.hpp"
#include "model/dialect.hpp"

namespace parsecheck::optimized {

// An expression of a dialect as a flat list of instructions, with counted repeats written out.
struct DialectProgram {
  enum class Op : std::uint8_t {
    character,  // the node is a set
    test,       // the node is any other leaf
    run,        // the node is a greedy repeat of a set; this may stand for the code up to `target`
    fork,       // go on, and later try `target`
    fork_back,  // try `target`, and later go on
    jump,       // to `target`
    open,       // the node is a group
    close,      // likewise
    clear,      // likewise
    begin_round,  // of a repeat whose rounds may be empty
    end_round,    // `target` is the end of that repeat
    call,         // the code up to `target` is run on its own, for the node
    accept,
  };
  struct Instruction {
    Op op;
    bool backward = false;
    bool gives_back = true;  // of a run: a shorter one may lead to a match
    dialect::AfterEmptyRound if_empty = dialect::AfterEmptyRound::go_on;
    std::uint32_t target = 0;
    const Expression* node = nullptr;
    ByteSet low{};  // the members of the set that are below 256
  };

  std::vector<Instruction> code{};
  std::vector<std::uint32_t> referred_to{};  // the groups that backreferences read, from 0
  // A match starts with one of these, or with a character above 255, unless it may be empty.
  ByteSet firsts{};
  bool may_be_empty = false;
};

// The tree must outlive the program.
DialectProgram dialect_program(const Expression& tree, const dialect::Rules& rules, Budget& budget);

}  // namespace parsecheck::optimized
