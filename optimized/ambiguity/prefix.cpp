#include <set>

#include "optimized/ambiguity/fork_search.hpp"

namespace parsecheck::optimized {
namespace {

// Replaces each symbol of a stack by a short word that the table would reduce to it. It works from
// right to left, so that the lookahead of each reduction is known.
class PrefixSpeller {
 public:
  PrefixSpeller(const ResolvedTable& table, const Distances& distances, WordId lookahead,
                Budget& budget)
      : table_(table), distances_(distances), last_lookahead_(lookahead), budget_(budget) {}

  bool spell_path(const std::vector<StateId>& path, std::size_t depth) {
    for (std::size_t i = path.size() - 1; i > 0; --i) {
      if (!spell(path[i - 1], table_.entered_by(path[i]), depth)) return false;
    }
    return true;
  }

  ParsedPrefix result() const {
    return {{reversed_.word.rbegin(), reversed_.word.rend()},
            {reversed_.reductions.rbegin(), reversed_.reductions.rend()}};
  }

 private:
  static constexpr std::size_t max_depth = 2000;

  bool spell(StateId state, Symbol symbol, std::size_t depth) {
    budget_.spend(30);
    if (table_.rules().is_terminal(symbol)) {
      reversed_.word.push_back(symbol);
      return table_.allows(state, shift_move, lookahead_of(symbol));
    }
    const std::size_t tokens = reversed_.word.size();
    const std::size_t reductions = reversed_.reductions.size();
    const WordId next = tokens == 0 ? last_lookahead_ : lookahead_of(reversed_.word.back());
    if (depth > max_depth || !begun_or_failed_.insert({state, symbol, next}).second) return false;
    for (const RuleId rule : distances_.rules_by_length(symbol)) {
      std::vector<StateId> path{state};
      for (const Symbol child : table_.rules().grammar().rules[rule].rhs) {
        path.push_back(table_.cores().target(path.back(), child));
      }
      budget_.spend(8 * path.size());
      reversed_.reductions.push_back(rule);
      if (table_.allows(path.back(), rule, next) && spell_path(path, depth + 1)) {
        begun_or_failed_.erase({state, symbol, next});
        return true;
      }
      reversed_.word.resize(tokens);
      reversed_.reductions.resize(reductions);
    }
    return false;
  }

  const ResolvedTable& table_;
  const Distances& distances_;
  WordId last_lookahead_;
  Budget& budget_;
  ParsedPrefix reversed_;
  std::set<std::array<std::uint32_t, 3>> begun_or_failed_;
};

}  // namespace

std::optional<ParsedPrefix> prefix_for(const ResolvedTable& table, const Distances& distances,
                                       const std::vector<StateId>& stack, WordId lookahead,
                                       Budget& budget) {
  PrefixSpeller speller(table, distances, lookahead, budget);
  return speller.spell_path(stack, 0) ? std::optional(speller.result()) : std::nullopt;
}

}  // namespace parsecheck::optimized
