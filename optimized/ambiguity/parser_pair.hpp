#pragma once

#include "optimized/ambiguity/stacks.hpp"

namespace parsecheck::optimized {

// Two parsers that read the same tokens. Only the top of each stack is known. Both tops rest on the
// same state, and the unknown part below that state is common to both.
struct ParserPair {
  struct Parser {
    StackId stack = 0;
    // A pending move: a shift waits for the other parser, a reduction for more of the stack.
    std::optional<LrMove> chosen{};

    bool operator==(const Parser&) const = default;
  };

  std::array<Parser, 2> parsers{};
  LookaheadSet lookaheads = ResolvedTable::any_lookahead;  // what the next token may still be
  bool parted = true;                                      // they have taken different moves
  bool detached = false;  // a stack was cut, so the two no longer stand on the same state

  bool in_step() const { return parsers[0] == parsers[1]; }
  bool operator==(const ParserPair&) const = default;
};

// What leads from one pair to the next.
struct PairStep {
  enum class Kind : std::uint8_t { choose, read, uncover };

  Kind kind = Kind::choose;
  std::array<std::optional<LrMove>, 2> moves{};  // the chosen ones
  std::uint32_t value = 0;  // the terminal that is read, or the state found under the stacks
};

// Makes the successors of pairs. Only one parser chooses at a time, or both if they are in step.
class PairMoves {
 public:
  using Successor = std::pair<PairStep, ParserPair>;

  PairMoves(ResolvedTable& table, const Distances& distances, Budget& budget)
      : stacks(table, distances, budget), table_(table), distances_(distances) {}

  StackTops stacks;

  ParserPair at_start();
  // Nothing if the table does not allow both moves.
  std::optional<Successor> at_fork(const Fork& fork);
  bool accepts(const ParserPair& pair) const;
  // Valid until the next call.
  const std::vector<Successor>& successors(const ParserPair& pair);

 private:
  Successor choose(ParserPair pair, std::array<std::optional<LrMove>, 2> moves, LookaheadSet on);
  void reduce_where_possible(ParserPair& pair);
  void add_choices(const ParserPair& pair, std::size_t chooser);
  void add_uncoverings(const ParserPair& pair, std::size_t needy);
  void add_shifts(const ParserPair& pair);

  ResolvedTable& table_;
  const Distances& distances_;
  std::vector<Successor> successors_;
};

// Numbers pairs in the order of their first appearance.
class PairIndex {
 public:
  Interned intern(const ParserPair& pair, Budget& budget);
  const ParserPair& operator[](std::uint32_t id) const { return pairs_[id]; }
  std::size_t size() const { return pairs_.size(); }

 private:
  HashIndex index_;
  std::deque<ParserPair> pairs_;
};

}  // namespace parsecheck::optimized
