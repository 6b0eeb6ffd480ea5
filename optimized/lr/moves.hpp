#pragma once

#include <vector>

#include "optimized/lr/state_walk.hpp"

namespace parsecheck::optimized {

// What one state may do, as a set of lookaheads for each move.
struct Moves {
  struct Reduction {
    RuleId rule = 0;
    BitSet lookaheads{};
  };

  BitSet shifts;
  bool accept = false;                // on ε
  std::vector<Reduction> reductions;  // ascending
  BitSet forbidden;                   // by %nonassoc
  std::uint64_t resolved = 0;
};

// Adds the state's conflicts and resolutions to the summary.
void count_conflicts(const Moves& moves, LrSummary& summary);

// Finds the moves of the state at which a walk stands, before precedence.
class MoveFinder {
 public:
  explicit MoveFinder(LrBasis& basis) : basis_(basis), short_shifts_(basis.cores.size()) {}

  // Valid until the next call.
  Moves& find(StateWalk& walk);

 private:
  const BitSet& short_shifts(StateId core);
  BitSet long_shifts(StateWalk& walk);

  LrBasis& basis_;
  std::vector<BitSet> short_shifts_;  // by core, filled on demand
  Moves moves_;
};

// Settles shift/reduce conflicts as Bison does. The first terminal of a lookahead decides.
class Precedence {
 public:
  explicit Precedence(const LrBasis& basis);

  // Takes the reductions in order. A shift that one of them removes no longer opposes later ones.
  void resolve(Moves& moves) const;

 private:
  // A position in Grammar::precedence, counted from 1.
  using Level = std::uint32_t;
  static constexpr Level unranked = 0;

  void settle(Moves& moves, Moves::Reduction& reduction, WordId lookahead) const;

  const LrBasis& basis_;
  std::vector<Level> terminal_levels_;
  std::vector<Level> rule_levels_;  // empty when there is nothing to settle
};

}  // namespace parsecheck::optimized
