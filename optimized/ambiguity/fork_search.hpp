#pragma once

#include "optimized/ambiguity/distances.hpp"

namespace parsecheck::optimized {

struct ForkSearchResult {
  std::optional<ForkedSentence> found{};
  Distance length = no_way;    // of that sentence, as Distances counts
  Distance at_least = 0;       // no such sentence is shorter; `no_way` if there is none
  bool missed_prefix = false;  // for some stack, no input was found as short as estimated
};

struct ForkSearchLimits {
  Distance max_length = max_distance;
  std::uint64_t polishing_steps = 0;  // how long to look for a shorter sentence after the first
  std::function<bool()> out_of_time;
};

// Looks for a short sentence with two surviving trees whose parses diverge at one of the forks. A
// fork with the same move twice asks for any sentence that takes this move. Given no forks, the
// parsers start at the first token and may diverge anywhere, which is slow but misses no prefix.
// When the budget runs out, the result is what is known by then.
ForkSearchResult search_forks(ResolvedTable& table, const Distances& distances,
                              std::span<const Fork> forks, const ForkSearchLimits& limits,
                              Budget& budget);

// The tokens that a parser has read, and its reductions in order.
struct ParsedPrefix {
  Word word{};
  std::vector<RuleId> reductions{};
};

// A short input after which a parser can have this stack (bottom first) with `lookahead` next.
// Without precedence it is a shortest one. With precedence, the greedy search may find none even
// though one exists.
std::optional<ParsedPrefix> prefix_for(const ResolvedTable& table, const Distances& distances,
                                       const std::vector<StateId>& stack, WordId lookahead,
                                       Budget& budget);

// True if it is proved that two parsers which diverge at one of the forks never both accept. False
// means only that no proof was found within the budget.
bool never_rejoin(ResolvedTable& table, const Distances& distances, std::span<const Fork> forks,
                  Budget& budget);

// For each fork, whether some canonical LR(1) state has both moves before precedence.
std::vector<bool> in_canonical_table(const RuleIndex& rules, std::span<const Fork> forks,
                                     Budget& budget);

}  // namespace parsecheck::optimized
