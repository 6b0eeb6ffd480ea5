#include "optimized/ambiguity/inquiry.hpp"

#include <set>

#include "optimized/ambiguity/fork_search.hpp"

namespace parsecheck::optimized {

ForkInquiry::ForkInquiry(const RuleIndex& rules, const AmbiguityLimits& limits)
    : limits_(limits),
      budget_(std::min(limits.steps, limits.table_steps)),
      table_(rules, budget_),
      distances_(table_, limits.error_token, budget_) {
  budget_ = Budget(limits.steps - std::min(limits.steps, limits.table_steps) + budget_.left());
}

std::vector<std::vector<Fork>> ForkInquiry::causes() const {
  const RuleIndex& rules = table_.rules();
  std::vector<std::vector<Fork>> causes;
  // A grammar may have dozens of rules like name → KEYWORD. Those of one nonterminal are one cause.
  const auto family = [&](LrMove move) {
    const bool is_one_token = move != shift_move && rules.length(move) == 1 &&
                              rules.expects_terminal(rules.first_item(move));
    return is_one_token ? rules.start_rule() + rules.lhs(move) : move;
  };
  std::map<std::pair<std::set<LrMove>, std::set<Symbol>>, std::size_t> numbers;
  for (Fork fork : table_.forks()) {
    std::set<Symbol> within;
    for (const ItemId item : table_.cores().kernel(fork.state)) {
      if (fork.moves[1] != shift_move || !fork.token || rules.is_finished(item)) continue;
      if (distances_.after_corner(rules.after_dot(item), *fork.token) == no_way) continue;
      fork.continued.push_back({rules.rule_of(item), rules.dot_of(item)});
      within.insert(rules.lhs(rules.rule_of(item)));
    }
    const std::set<LrMove> families{family(fork.moves[0]), family(fork.moves[1])};
    const auto [entry, is_new] = numbers.try_emplace({families, within}, causes.size());
    if (is_new) causes.emplace_back();
    causes[entry->second].push_back(std::move(fork));
  }
  return causes;
}

ForkSearchResult ForkInquiry::search(std::span<const Fork> forks, std::uint64_t steps,
                                     std::uint64_t polishing_steps) {
  const ForkSearchLimits limits{static_cast<Distance>(std::min<std::size_t>(
                                    limits_.max_length.value_or(max_distance), max_distance)),
                                polishing_steps, limits_.out_of_time};
  const auto run = [&](Budget& share) {
    return search_forks(table_, distances_, forks, limits, share);
  };
  return attempt(steps, run).value_or(ForkSearchResult{});
}

bool ForkInquiry::rules_out(std::span<const Fork> forks, std::uint64_t steps) {
  const auto run = [&](Budget& share) { return never_rejoin(table_, distances_, forks, share); };
  return attempt(steps, run).value_or(false);
}

}  // namespace parsecheck::optimized
