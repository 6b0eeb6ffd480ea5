// Builds LR tables from their definitions. Every method starts from Knuth's canonical automaton,
// whose states are sets of items. LALR merges the states that differ only in their lookaheads. SLR
// takes the LR(0) automaton, and uses Follow sets as its lookaheads.

#include "reference/lr/lr.hpp"

#include "reference/lr/items.hpp"
#include "reference/sets/sets.hpp"

namespace parsecheck::reference {
namespace {

struct State {
  ItemSet kernel;
  std::map<Symbol, StateId> transitions{};
};
using Automaton = std::vector<State>;

std::vector<Item> core_of(const ItemSet& items) {
  std::vector<Item> core;
  for (const auto& [item, lookaheads] : items) core.push_back(item);
  return core;
}

// The smallest set of states that holds the start state and every successor of a state in it.
Automaton canonical_automaton(const Items& items, Budget& budget) {
  Automaton states = {{items.start()}};
  std::map<ItemSet, StateId> numbers = {{items.start(), 0}};
  for (StateId state = 0; state < states.size(); ++state) {
    for (auto& [symbol, kernel] : items.successors(items.closure(states[state].kernel, budget))) {
      const auto [entry, is_new] = numbers.try_emplace(kernel, states.size());
      if (is_new) states.push_back({std::move(kernel)});
      states[state].transitions[symbol] = entry->second;
    }
  }
  return states;
}

// Merges the states that have the same core, which is their items without the lookaheads.
Automaton merge_by_core(const Automaton& states, Budget& budget) {
  std::map<std::vector<Item>, StateId> numbers;
  std::vector<StateId> merged_into;
  for (const State& state : states) {
    merged_into.push_back(numbers.try_emplace(core_of(state.kernel), numbers.size()).first->second);
  }
  Automaton merged(numbers.size());
  for (StateId state = 0; state < states.size(); ++state) {
    State& into = merged[merged_into[state]];
    for (const auto& [item, lookaheads] : states[state].kernel) {
      include(into.kernel[item], lookaheads, budget);
    }
    for (const auto& [symbol, target] : states[state].transitions) {
      into.transitions[symbol] = merged_into[target];
    }
  }
  return merged;
}

Automaton automaton(const Grammar& grammar, LrMethod method, const Items& items, Budget& budget) {
  if (method == LrMethod::slr) return canonical_automaton(Items(grammar, 0, budget), budget);
  // IELR(1) is defined by acting like the canonical table, so that table stands for it.
  const bool merges =
      method == LrMethod::lalr && (grammar.lr_type == LrType::lalr || items.k() != 1);
  if (merges) return merge_by_core(canonical_automaton(items, budget), budget);
  return canonical_automaton(items, budget);
}

// SLR gives each item A → α·β the lookaheads Follow_k(A).
ItemSet with_follow(const Grammar& grammar, ItemSet items, const WordSets& follow, Budget& budget) {
  for (auto& [item, lookaheads] : items) {
    if (item.rule == grammar.rule_count()) continue;
    lookaheads.clear();
    include(lookaheads, follow[grammar.rules[item.rule].lhs], budget);
  }
  return items;
}

// [A → α·aβ, u] shifts on First_k(aβu), [A → α·, u] reduces on u, and [S' → S·, ε] accepts.
std::map<Word, LrActions> actions_of(const Grammar& grammar, const Items& items,
                                     const ItemSet& closure, Budget& budget) {
  std::map<Word, LrActions> actions;
  for (const auto& [item, lookaheads] : closure) {
    const std::span<const Symbol> rest = items.after_dot(item);
    if (!rest.empty() && !grammar.is_terminal(rest.front())) continue;
    for (const Word& lookahead : items.first_after_dot(item, lookaheads, budget)) {
      budget.spend(2 * cost_of(lookahead));
      LrActions& entry = actions[lookahead];
      if (!rest.empty()) {
        entry.shift = true;
      } else if (item.rule == grammar.rule_count()) {
        entry.accept = true;
      } else {
        entry.reductions.push_back(item.rule);
      }
    }
  }
  return actions;
}

void count_conflicts(const LrActions& entry, LrSummary& summary) {
  const bool reduces = !entry.reductions.empty();
  if (int{entry.shift} + int{entry.accept} + int{reduces} > 1) ++summary.shift_reduce;
  if (reduces) summary.reduce_reduce += entry.reductions.size() - 1;
}

}  // namespace

LrTable lr_table(const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget) {
  LrTable table{.k = method == LrMethod::lr0 ? 0 : k};
  if (useful_rules(grammar).empty()) return table;

  const bool simple = method == LrMethod::slr;
  const WordSets follow = simple ? follow_sets(grammar, k, budget) : WordSets{};
  const Items items(grammar, table.k, budget);
  for (const State& state : automaton(grammar, method, items, budget)) {
    ItemSet closure = items.closure(state.kernel, budget);
    if (simple) closure = with_follow(grammar, std::move(closure), follow, budget);
    std::map<Word, LrActions> actions = actions_of(grammar, items, closure, budget);
    for (auto& [lookahead, entry] : actions) {
      table.summary.resolved += apply_precedence(grammar, lookahead, entry);
      count_conflicts(entry, table.summary);
    }
    table.states.push_back({core_of(state.kernel), state.transitions, std::move(actions)});
  }
  table.summary.states = table.states.size();
  return table;
}

LrSummary lr_summary(const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget) {
  return lr_table(grammar, method, k, budget).summary;
}

bool is_lr(const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget) {
  Grammar plain = grammar;
  plain.precedence.clear();
  return !lr_summary(plain, method, k, budget).has_conflicts();
}

}  // namespace parsecheck::reference
