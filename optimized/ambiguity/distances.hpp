#pragma once

#include "optimized/ambiguity/resolved_table.hpp"

namespace parsecheck::optimized {

// A number of tokens. Sums stop at `max_distance`, which still means that there is a way.
using Distance = std::uint32_t;
inline constexpr Distance max_distance = 1U << 30;
inline constexpr Distance no_way = ~Distance{0};

inline Distance plus(Distance one, Distance other) {
  return one == no_way || other == no_way ? no_way : std::min(one + other, max_distance);
}

// How few tokens can make a symbol, or a sentence around an item. Lookahead is ignored, so under
// precedence these are lower bounds. The error token counts as many.
class Distances {
 public:
  Distances(const ResolvedTable& table, std::optional<Symbol> error_token, Budget& budget);

  Distance length(Symbol symbol) const { return lengths_[symbol]; }
  Distance rest(ItemId item) const { return rests_[item]; }
  // The shortest first. Always taking the first rule ends.
  std::span<const RuleId> rules_by_length(Symbol symbol) const { return ranked_[symbol]; }
  // min |δ| such that `from` ⇒* `corner` δ by expanding first symbols. `from` follows a kernel dot.
  Distance after_corner(Symbol from, Symbol corner) const {
    if (rules_.is_terminal(from)) return from == corner ? 0 : no_way;
    return corners_[from][corner];
  }

  // For each kernel item: the tokens before the state, and after the item's rule.
  std::span<const Distance> context(StateId state) const { return contexts_[state]; }
  bool is_reachable(StateId state) const { return contexts_[state][0] != no_way; }
  // The same for `target`, given those of a stack with `state` on top, less the symbol between.
  void carry(StateId state, std::span<const Distance> context, StateId target,
             std::vector<Distance>& carried, Budget& budget) const;

 private:
  void find_lengths(std::optional<Symbol> error_token);
  void find_corners(Symbol from, Budget& budget);
  void find_contexts(Budget& budget);

  const ResolvedTable& table_;
  const RuleIndex& rules_;
  std::vector<Distance> lengths_;
  std::vector<Distance> rests_;
  std::vector<std::vector<RuleId>> ranked_;
  std::vector<std::vector<Distance>> corners_;
  std::vector<std::vector<Distance>> contexts_;
};

}  // namespace parsecheck::optimized
