#include "reference/sets/sets.hpp"

#include <algorithm>

namespace parsecheck::reference {
namespace {

using SymbolSet = std::vector<bool>;

bool all_in(const SymbolSet& set, const Word& symbols) {
  return std::ranges::all_of(symbols, [&](Symbol symbol) { return set[symbol]; });
}

// The least superset with: A → X1…Xn and every Xi ∈ set ⟹ A ∈ set.
SymbolSet close_upwards(const Grammar& grammar, SymbolSet set) {
  for (SymbolSet before; before != set;) {
    before = set;
    for (const Rule& rule : grammar.rules) {
      if (all_in(set, rule.rhs)) set[rule.lhs] = true;
    }
  }
  return set;
}

// The least set with S and: A ∈ set and A → X1…Xn ⟹ every Xi ∈ set, all within `allowed`.
SymbolSet reachable_within(const Grammar& grammar, const SymbolSet& allowed) {
  SymbolSet set(grammar.symbol_count());
  set[grammar.start] = allowed[grammar.start];
  for (SymbolSet before; before != set;) {
    before = set;
    for (const Rule& rule : grammar.rules) {
      if (!set[rule.lhs] || !all_in(allowed, rule.rhs)) continue;
      for (const Symbol symbol : rule.rhs) set[symbol] = true;
    }
  }
  return set;
}

}  // namespace

SymbolFacts symbol_facts(const Grammar& grammar) {
  const SymbolSet nothing(grammar.symbol_count(), false);
  const SymbolSet everything(grammar.symbol_count(), true);
  SymbolSet terminals = nothing;
  for (const Symbol terminal : grammar.terminals()) terminals[terminal] = true;

  const SymbolSet productive = close_upwards(grammar, terminals);
  return {.nullable = close_upwards(grammar, nothing),
          .productive = productive,
          .reachable = reachable_within(grammar, everything),
          .useful = reachable_within(grammar, productive)};
}

std::vector<RuleId> useful_rules(const Grammar& grammar) {
  const SymbolSet useful = symbol_facts(grammar).useful;
  std::vector<RuleId> rules;
  for (const RuleId id : grammar.rule_ids()) {
    const Rule& rule = grammar.rules[id];
    if (useful[rule.lhs] && all_in(useful, rule.rhs)) rules.push_back(id);
  }
  return rules;
}

std::vector<std::vector<RuleId>> useful_rules_by_lhs(const Grammar& grammar) {
  std::vector<std::vector<RuleId>> rules(grammar.symbol_count());
  for (const RuleId id : useful_rules(grammar)) rules[grammar.rules[id].lhs].push_back(id);
  return rules;
}

}  // namespace parsecheck::reference
