#pragma once

#include <array>
#include <boost/unordered/unordered_flat_set.hpp>
#include <map>

#include "optimized/dialect/program.hpp"

namespace parsecheck::optimized {

// One expression, compiled to a program, and run on the problem's text.
class RegexMachine {
 public:
  enum class Style : std::uint8_t {
    fast,   // skips hopeless starts, and remembers its failures once a search proves hard
    wary,   // the same, but after a few steps, so that small cases test the remembering
    plain,  // does neither, so its steps are about those of any backtracking engine
  };

  // The tree and the problem must outlive the machine. Between searches, the problem may get
  // another start, or another text of the same characters.
  RegexMachine(const Expression& tree, const dialect::Problem& problem, Budget& budget,
               Style style = Style::fast);

  std::optional<dialect::Match> search(dialect::Goal goal);
  // The end of the first match from this start.
  std::optional<std::size_t> end_of_first(std::size_t start);
  // The ends of all matches from this start, the last one first.
  std::vector<std::size_t> ends(std::size_t start);

 private:
  using Instruction = DialectProgram::Instruction;
  using Seen = boost::unordered_flat_set<std::array<std::uint32_t, 4>>;
  // Where a group was last opened, and the start and the end of its capture.
  using Capture = std::array<std::uint32_t, 3>;
  static constexpr std::uint32_t unset = ~std::uint32_t{0};

  struct Thread {
    std::uint32_t pc = 0;
    std::uint32_t at = 0;
    std::uint32_t empty_rounds = 0;  // how many of the open rounds have consumed nothing so far
  };
  // Threads that are still to be tried: one at each place from `farthest` down to the thread's own.
  struct Choice {
    Thread thread;
    std::uint32_t farthest;
    std::uint32_t changes;  // how many of `overwritten_` were made before it
  };

  void restart(std::size_t from);
  std::size_t next_start(std::size_t start) const;
  std::optional<std::size_t> preferred_end(std::size_t start, dialect::Goal goal);

  template <class Accepts>
  std::optional<std::uint32_t> run(Thread thread, Seen& seen, const Accepts& accepts);
  bool advance(Thread& thread, Seen& seen);
  void postpone(const Thread& thread, std::uint32_t farthest);
  Thread resume();
  void set_capture(const Expression& group, const Capture& capture);
  void undo_captures(std::size_t changes);
  bool is_remembering(std::uint32_t at);
  bool is_new(const Thread& thread, Seen& seen);
  bool take_run(const Instruction& instruction, Thread& thread);
  bool holds(const Expression& node, std::size_t at) const;
  bool refer(const Instruction& instruction, Thread& thread);
  bool call(const Instruction& instruction, Thread& thread);

  const dialect::Problem& problem_;
  Budget& budget_;
  Style style_;
  DialectProgram program_;
  std::vector<Capture> captures_;
  std::vector<std::pair<std::uint32_t, Capture>> overwritten_;  // a group's index and its old value
  std::vector<Choice> choices_;
  // The search so far.
  std::uint64_t steps_at_start_ = 0;
  std::uint32_t from_ = 0;
  std::uint32_t farthest_ = 0;
  std::map<std::vector<std::uint32_t>, std::uint32_t> capture_numbers_;
  Seen seen_;
};

// Gives the groups of a leftmost longest match the spans that POSIX defines.
dialect::Groups posix_groups(const dialect::Problem& problem, Span match, Budget& budget);

}  // namespace parsecheck::optimized
