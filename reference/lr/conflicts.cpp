// Lists the conflicts of an LR table, each with a prefix that leads the parser to it. The states
// are visited breadth first, so each prefix is a shortest one.

#include "reference/lr/lr.hpp"

#include <algorithm>

namespace parsecheck::reference {
namespace {

bool shifts(const Word& lookahead, const LrActions& actions, Symbol terminal) {
  return actions.shift && (lookahead.empty() || lookahead.front() == terminal);
}

bool still_shifts(const LrState& state, Symbol terminal, Budget& budget) {
  return std::ranges::any_of(state.actions, [&](const auto& entry) {
    budget.spend();
    return shifts(entry.first, entry.second, terminal);
  });
}

std::vector<Item> items_of(const Grammar& grammar, const LrTable& table,
                           const LrConflict& conflict) {
  std::set<Item> items;
  if (conflict.actions.accept) items.insert({grammar.rule_count(), 1});
  for (const RuleId rule : conflict.actions.reductions) {
    items.insert({rule, static_cast<std::uint32_t>(grammar.rules[rule].rhs.size())});
  }
  for (const auto& [symbol, target] : table.states[conflict.state].transitions) {
    if (!grammar.is_terminal(symbol) || !shifts(conflict.lookahead, conflict.actions, symbol))
      continue;
    for (const Item item : table.states[target].kernel) items.insert({item.rule, item.dot - 1});
  }
  return {items.begin(), items.end()};
}

}  // namespace

std::vector<LrConflict> lr_conflicts(const Grammar& grammar, const LrTable& table, Budget& budget) {
  std::vector<LrConflict> conflicts;
  if (table.states.empty()) return conflicts;
  std::vector<std::pair<StateId, Word>> reached{{0, {}}};
  std::set<StateId> seen{0};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    const auto [id, prefix] = reached[next];
    const LrState& state = table.states[id];
    for (const auto& [lookahead, actions] : state.actions) {
      if (actions.reductions.size() + (actions.shift ? 1 : 0) + (actions.accept ? 1 : 0) < 2)
        continue;
      LrConflict& conflict = conflicts.emplace_back(LrConflict{id, prefix, lookahead, actions});
      conflict.items = items_of(grammar, table, conflict);
      budget.spend(30 + prefix.size() + lookahead.size() + conflict.items.size());
    }
    for (const auto& [symbol, target] : state.transitions) {
      if (seen.contains(target)) continue;
      if (grammar.is_terminal(symbol) && !still_shifts(state, symbol, budget)) continue;
      budget.spend(10 + prefix.size());
      seen.insert(target);
      reached.emplace_back(target, prefix).second.push_back(symbol);
    }
  }
  return conflicts;
}

std::optional<LrConflict> lr_conflict(const Grammar& grammar, LrMethod method, std::size_t k,
                                      Budget& budget) {
  Grammar plain = grammar;
  plain.precedence.clear();
  const auto conflicts = lr_conflicts(plain, lr_table(plain, method, k, budget), budget);
  return conflicts.empty() ? std::nullopt : std::optional(conflicts.front());
}

}  // namespace parsecheck::reference
