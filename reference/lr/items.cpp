#include "reference/lr/items.hpp"

#include <set>

#include "reference/sets/sets.hpp"

namespace parsecheck::reference {
namespace {

constexpr std::uint64_t steps_per_item = 20;

Item advanced(Item item) { return {item.rule, item.dot + 1}; }

}  // namespace

Items::Items(const Grammar& grammar, std::size_t k, Budget& budget)
    : grammar_(grammar), k_(k), rules_of_(useful_rules_by_lhs(grammar)) {
  const WordSets first = first_sets(grammar, k, budget);
  std::vector<RuleId> rules = useful_rules(grammar);
  rules.push_back(grammar.rule_count());
  for (const RuleId rule : rules) {
    for (Item item{rule, 0};; ++item.dot) {
      first_after_dot_[item] = first_of(grammar, first, after_dot(item), k, budget);
      if (after_dot(item).empty()) break;
    }
  }
}

ItemSet Items::start() const { return {{Item{grammar_.rule_count(), 0}, {Word{}}}}; }

std::span<const Symbol> Items::after_dot(Item item) const {
  if (item.rule == grammar_.rule_count()) return std::span(&grammar_.start, 1).subspan(item.dot);
  return std::span(grammar_.rules[item.rule].rhs).subspan(item.dot);
}

WordSet Items::first_after_dot(Item item, const WordSet& lookaheads, Budget& budget) const {
  return concatenate(first_after_dot_.at(item), lookaheads, k_, budget);
}

ItemSet Items::closure(const ItemSet& kernel, Budget& budget) const {
  // All the rules of one B get the same lookaheads, so these are collected for B.
  std::map<Symbol, WordSet> predicted;
  std::set<Symbol> grown;
  const auto predict = [&](Item item, const WordSet& lookaheads) {
    budget.spend();
    const std::span<const Symbol> rest = after_dot(item);
    if (rest.empty() || grammar_.is_terminal(rest.front())) return;
    const WordSet following = first_after_dot(advanced(item), lookaheads, budget);
    if (include(predicted[rest.front()], following, budget)) grown.insert(rest.front());
  };
  for (const auto& [item, lookaheads] : kernel) predict(item, lookaheads);
  while (!grown.empty()) {
    const Symbol nonterminal = grown.extract(grown.begin()).value();
    for (const RuleId rule : rules_of_[nonterminal]) predict({rule, 0}, predicted[nonterminal]);
  }

  ItemSet items;
  const auto add = [&](Item item, const WordSet& lookaheads) {
    budget.spend(steps_per_item);
    for (const Word& lookahead : lookaheads) budget.spend(cost_of(lookahead));
    items[item] = lookaheads;
  };
  for (const auto& [item, lookaheads] : kernel) add(item, lookaheads);
  for (const auto& [nonterminal, lookaheads] : predicted) {
    for (const RuleId rule : rules_of_[nonterminal]) add({rule, 0}, lookaheads);
  }
  return items;
}

std::map<Symbol, ItemSet> Items::successors(ItemSet items) const {
  std::map<Symbol, ItemSet> kernels;
  for (auto& [item, lookaheads] : items) {
    const std::span<const Symbol> rest = after_dot(item);
    if (!rest.empty()) kernels[rest.front()][advanced(item)] = std::move(lookaheads);
  }
  return kernels;
}

}  // namespace parsecheck::reference
