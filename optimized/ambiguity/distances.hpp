#pragma once

#include "optimized/ambiguity/resolved_table.hpp"

namespace parsecheck::optimized {

// A number of tokens. Sums saturate at `max_distance`, while `no_way` means "impossible".
using Distance = std::uint32_t;
inline constexpr Distance max_distance = 1U << 30;
inline constexpr Distance no_way = ~Distance{0};

inline Distance plus(Distance one, Distance other) {
  return one == no_way || other == no_way ? no_way : std::min(one + other, max_distance);
}

// The fewest tokens that a symbol derives, and that complete a sentence around an item. They guide
// the search for ambiguities. Lookahead is ignored, so under precedence they are lower bounds. The
// error token counts as many tokens, so that examples avoid it.
class Distances {
 public:
  Distances(const ResolvedTable& table, std::optional<Symbol> error_token, Budget& budget);

  Distance length(Symbol symbol) const { return lengths_[symbol]; }
  Distance rest(ItemId item) const { return rests_[item]; }
  // Ordered by their shortest words. A derivation that always takes the first rule terminates.
  std::span<const RuleId> rules_by_length(Symbol symbol) const { return ranked_[symbol]; }
  // min |δ| such that `from` ⇒* `corner` δ by expanding only first symbols. `from` must stand after
  // the dot of some kernel item.
  Distance after_corner(Symbol from, Symbol corner) const {
    if (rules_.is_terminal(from)) return from == corner ? 0 : no_way;
    const Window& window = corners_[from][rules_.is_terminal(corner) ? 0 : 1];
    const Symbol place = corner - window.first;
    return place < window.distances.size() ? window.distances[place] : no_way;
  }

  // For each kernel item, the fewest tokens before the state plus those after the item's rule.
  std::span<const Distance> context(StateId state) const { return contexts_[state]; }
  bool is_reachable(StateId state) const { return contexts_[state][0] != no_way; }
  // Computes the context of `target` when it is pushed on a stack that has `state` on top and the
  // given `context`. The symbol between the two states is not counted.
  void carry(StateId state, std::span<const Distance> context, StateId target,
             std::vector<Distance>& carried, Budget& budget) const;

 private:
  // The distances of the symbols from `first` on. A long chain of rules has a row for each of its
  // symbols, so a row keeps only the stretch of terminals, and of nonterminals, that it reaches.
  struct Window {
    Symbol first = 0;
    std::vector<Distance> distances{};
  };

  void find_lengths(std::optional<Symbol> error_token);
  void find_corners(Symbol from, std::vector<Distance>& row, Budget& budget);
  void find_contexts(Budget& budget);

  const ResolvedTable& table_;
  const RuleIndex& rules_;
  std::vector<Distance> lengths_;
  std::vector<Distance> rests_;
  std::vector<std::vector<RuleId>> ranked_;
  std::vector<std::array<Window, 2>> corners_;
  std::vector<std::vector<Distance>> contexts_;
};

}  // namespace parsecheck::optimized
