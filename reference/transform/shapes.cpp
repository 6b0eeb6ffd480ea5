#include "reference/transform/transform.hpp"

#include <algorithm>
#include <set>

#include "reference/sets/sets.hpp"

namespace parsecheck::reference {
namespace {

template <class Predicate>
std::optional<RuleId> first_rule(const Grammar& grammar, const Predicate& breaks) {
  for (const RuleId id : grammar.rule_ids()) {
    if (breaks(grammar.rules[id])) return id;
  }
  return std::nullopt;
}

bool may_be_empty(const Grammar& grammar, Symbol lhs) {
  const auto uses_lhs = [&](const Rule& rule) { return std::ranges::count(rule.rhs, lhs) > 0; };
  return lhs == grammar.start && std::ranges::none_of(grammar.rules, uses_lhs);
}

bool has_terminal(const Grammar& grammar, const Word& word, std::size_t from) {
  return std::ranges::any_of(word | std::views::drop(from),
                             [&](Symbol symbol) { return grammar.is_terminal(symbol); });
}

}  // namespace

std::optional<RuleId> useless_rule(const Grammar& grammar, Budget& /*budget*/) {
  const std::vector<bool> useful = symbol_facts(grammar).useful;
  return first_rule(grammar, [&](const Rule& rule) {
    return !useful[rule.lhs] || std::ranges::any_of(rule.rhs, [&](Symbol s) { return !useful[s]; });
  });
}

std::optional<RuleId> empty_rule(const Grammar& grammar, Budget& /*budget*/) {
  return first_rule(grammar, [&](const Rule& rule) {
    return rule.rhs.empty() && !may_be_empty(grammar, rule.lhs);
  });
}

std::optional<RuleId> unit_rule(const Grammar& grammar, Budget& /*budget*/) {
  return first_rule(grammar, [&](const Rule& rule) {
    return rule.rhs.size() == 1 && !grammar.is_terminal(rule.rhs[0]);
  });
}

// The least solution of: A → αXβ with α ⇒* ε ⟹ corners(A) ⊇ {X} ∪ corners(X).
std::optional<RuleId> left_recursive_rule(const Grammar& grammar, Budget& budget) {
  const std::vector<bool> nullable = symbol_facts(grammar).nullable;
  std::vector<std::set<Symbol>> corners(grammar.symbol_count());
  for (bool grew = true; grew;) {
    grew = false;
    const auto closing = first_rule(grammar, [&](const Rule& rule) {
      for (const Symbol symbol : rule.rhs) {
        budget.spend(corners[symbol].size());
        if (symbol == rule.lhs || corners[symbol].contains(rule.lhs)) return true;
        grew |= corners[rule.lhs].insert(symbol).second;
        for (const Symbol corner : corners[symbol]) grew |= corners[rule.lhs].insert(corner).second;
        if (!nullable[symbol]) break;
      }
      return false;
    });
    if (closing) return closing;
  }
  return std::nullopt;
}

std::optional<RuleId> unfactored_rule(const Grammar& grammar, Budget& /*budget*/) {
  std::set<std::pair<Symbol, Word>> beginnings;
  return first_rule(grammar, [&](const Rule& rule) {
    return !beginnings.emplace(rule.lhs, rule.rhs.empty() ? Word{} : Word{rule.rhs[0]}).second;
  });
}

std::optional<RuleId> non_chomsky_rule(const Grammar& grammar, Budget& /*budget*/) {
  return first_rule(grammar, [&](const Rule& rule) {
    if (rule.rhs.empty()) return !may_be_empty(grammar, rule.lhs);
    if (rule.rhs.size() == 1) return !grammar.is_terminal(rule.rhs[0]);
    return rule.rhs.size() > 2 || has_terminal(grammar, rule.rhs, 0);
  });
}

std::optional<RuleId> non_greibach_rule(const Grammar& grammar, Budget& /*budget*/) {
  return first_rule(grammar, [&](const Rule& rule) {
    if (rule.rhs.empty()) return !may_be_empty(grammar, rule.lhs);
    return !grammar.is_terminal(rule.rhs[0]) || has_terminal(grammar, rule.rhs, 1);
  });
}

}  // namespace parsecheck::reference
