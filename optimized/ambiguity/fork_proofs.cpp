// Proves that a fork is no ambiguity. Two parsers start with the fork's two moves, but each keeps
// only the top few states of its stack and guesses what lies below whenever it needs to. That
// allows every real run and some more, and leaves finitely many pairs of parsers. If no reachable
// pair accepts or has equal stacks, no real pair can accept either.

#include "optimized/ambiguity/fork_search.hpp"
#include "optimized/ambiguity/parser_pair.hpp"

namespace parsecheck::optimized {
namespace {

constexpr std::uint32_t most_remembered_states = 32;

bool may_rejoin(PairMoves& moves, std::span<const Fork> forks, std::uint32_t height,
                Budget& budget) {
  PairIndex pairs;
  const auto add = [&](ParserPair pair) {
    for (auto& [stack, chosen] : pair.parsers) {
      const bool is_reducing = chosen && chosen != shift_move;
      if (is_reducing || moves.stacks[stack].height <= height) continue;
      stack = moves.stacks.cut_to(height, stack);
      pair.detached = true;
    }
    pairs.intern(pair, budget);
  };
  for (const Fork& fork : forks) {
    if (const auto first = moves.at_fork(fork)) add(first->second);
  }
  for (std::uint32_t id = 0; id < pairs.size(); ++id) {
    const ParserPair pair = pairs[id];
    if (pair.in_step() || moves.accepts(pair)) return true;
    for (const auto& [step, next] : moves.successors(pair)) add(next);
  }
  return false;
}

}  // namespace

bool never_rejoin(ResolvedTable& table, const Distances& distances, std::span<const Fork> forks,
                  Budget& budget) {
  try {
    PairMoves moves(table, distances, budget);
    for (std::uint32_t height = 1; height <= most_remembered_states; height += 1 + height / 2) {
      if (!may_rejoin(moves, forks, height, budget)) return true;
    }
  } catch (const OutOfBudget&) {
    return false;
  }
  return false;
}

std::vector<bool> in_canonical_table(const RuleIndex& rules, std::span<const Fork> forks,
                                     Budget& budget) {
  // Merging states adds no shift/reduce conflict.
  std::vector<bool> found(forks.size(), true);
  std::map<StateId, std::vector<std::size_t>> sought;
  for (std::size_t i = 0; i < forks.size(); ++i) {
    if (forks[i].moves[1] == shift_move) continue;
    found[i] = false;
    sought[forks[i].state].push_back(i);
  }
  if (sought.empty()) return found;
  LrBasis basis(rules, 1, budget);
  for (const auto walk = canonical_walk(basis); !sought.empty() && walk->next();) {
    const auto here = sought.find(walk->core());
    if (here == sought.end()) continue;
    std::erase_if(here->second, [&](std::size_t i) -> bool {
      budget.spend(20);
      return found[i] = std::ranges::all_of(forks[i].moves, [&](RuleId rule) {
               return walk->lookaheads(rules.last_item(rule))
                   .contains(lookahead_of(forks[i].token));
             });
    });
    if (here->second.empty()) sought.erase(here);
  }
  return found;
}

}  // namespace parsecheck::optimized
