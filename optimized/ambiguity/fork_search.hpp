#pragma once

#include "optimized/ambiguity/distances.hpp"

namespace parsecheck::optimized {

struct ForkSearchResult {
  std::optional<ForkedSentence> found{};
  Distance length = no_way;    // of that sentence, as Distances counts
  Distance at_least = 0;       // no such sentence is shorter; `no_way` if there is none
  bool missed_prefix = false;  // some stack had no prefix, or none as short as was hoped
};

struct ForkSearchLimits {
  Distance max_length = max_distance;
  std::uint64_t polishing_steps = 0;  // for a shorter sentence once there is one
  std::function<bool()> out_of_time;
};

// A short sentence with two surviving trees whose parses part at one of the forks. A fork with the
// same move twice asks for any sentence that takes it. This is A* over pairs of parsers, which
// start at the fork and uncover the stack beneath it only as their reductions need it.
// Given no forks, the parsers start at the first token and may part anywhere, which is slow but
// misses no prefix. When the budget runs out, the result is what is known by then.
ForkSearchResult search_forks(ResolvedTable& table, const Distances& distances,
                              std::span<const Fork> forks, const ForkSearchLimits& limits,
                              Budget& budget);

// The tokens that a parser has read, and its reductions in order.
struct ParsedPrefix {
  Word word{};
  std::vector<RuleId> reductions{};
};

// A short input on which the table lets a parser build this stack, bottom first, with `lookahead`
// next. Without precedence it is a shortest one. With it, the greedy search may miss them all.
std::optional<ParsedPrefix> prefix_for(const ResolvedTable& table, const Distances& distances,
                                       const std::vector<StateId>& stack, WordId lookahead,
                                       Budget& budget);

// True only if two parsers that part at one of the forks never both accept. Each remembers just
// the top of its stack, and guesses the rest anew, so that there are finitely many pairs to visit.
// Ever more of the stack is tried, until the budget runs out.
bool never_rejoin(ResolvedTable& table, const Distances& distances, std::span<const Fork> forks,
                  Budget& budget);

// For each fork, whether some canonical LR(1) state has both moves before precedence.
std::vector<bool> in_canonical_table(const RuleIndex& rules, std::span<const Fork> forks,
                                     Budget& budget);

}  // namespace parsecheck::optimized
