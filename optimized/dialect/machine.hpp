#pragma once

#include <array>
#include <boost/unordered/unordered_flat_set.hpp>
#include <map>

#include "model/budget.hpp"
#include "model/dialect.hpp"

namespace parsecheck::optimized {

std::optional<dialect::Match> dialect_match(const dialect::Problem& problem, dialect::Goal goal,
                                            Budget& budget);

// One expression, compiled to a program, and run on the problem's text.
class RegexMachine {
 public:
  // The tree and the problem must outlive the machine.
  RegexMachine(const Expression& tree, const dialect::Problem& problem, Budget& budget);

  // The first match from this start. It relies on no earlier call having found a match.
  std::optional<dialect::Match> first(std::size_t start);
  // The ends of all matches from this start, the last one first. It relies on the same.
  std::vector<std::size_t> ends(std::size_t start);

 private:
  enum class Op : std::uint8_t {
    step,         // the node is a leaf
    fork,         // go on, and later try `target`
    fork_back,    // try `target`, and later go on
    jump,         // to `target`
    open,         // the node is a group
    close,        // likewise
    clear,        // likewise
    begin_round,  //
    end_round,    // `target` is the end of the repeat
    call,         // the program up to `target` is run on its own, for the node
    accept,
  };
  struct Instruction {
    Op op;
    const Expression* node = nullptr;
    bool backward = false;
    std::uint32_t target = 0;
    dialect::AfterEmptyRound if_empty = dialect::AfterEmptyRound::go_on;
  };
  struct Thread {
    std::uint32_t pc = 0;
    std::uint32_t at = 0;
    std::uint32_t empty_rounds = 0;  // how many of the open rounds have consumed nothing so far
    // For each group: where it was last opened, and the start and the end of its capture.
    std::vector<std::array<std::uint32_t, 3>> groups{};
  };
  using Seen = boost::unordered_flat_set<std::array<std::uint32_t, 4>>;
  static constexpr std::uint32_t unset = ~std::uint32_t{0};

  std::uint32_t emit(Instruction instruction);
  void land(std::uint32_t from);
  void compile(const Expression& node, bool backward);
  void compile_call(const Expression& node, bool backward);
  void compile_repeat(const Expression& node, bool backward);
  void compile_clearing(const Expression& node);

  Thread thread_at(std::size_t start) const;
  template <class Accepts>
  std::optional<Thread> run(Thread start, Seen& seen, const Accepts& accepts);
  bool advance(Thread& thread, Seen& seen, std::vector<Thread>& waiting);
  bool is_new(const Thread& thread, Seen& seen);
  bool step(const Instruction& instruction, Thread& thread);
  bool refer(const Instruction& instruction, Thread& thread);
  bool call(const Instruction& instruction, Thread& thread);

  const dialect::Problem& problem_;
  Budget& budget_;
  std::vector<Instruction> program_;
  std::vector<std::uint32_t> referred_to_;
  std::map<std::vector<std::uint32_t>, std::uint32_t> capture_numbers_;
  Seen seen_;
};

}  // namespace parsecheck::optimized
