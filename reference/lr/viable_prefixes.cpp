#include "reference/lr/lr.hpp"

#include "reference/sets/sets.hpp"

namespace parsecheck::reference {

// In a right sentential form αAw only αA matters. If αA is longer than `length`, the symbols past
// that length must become terminals before anything changes within it. In a reduced grammar they
// always can, so they are simply cut off.
std::map<Word, std::set<Item>> viable_prefixes(const Grammar& grammar, std::size_t length,
                                               Budget& budget) {
  std::map<Word, std::set<Item>> valid;
  const auto rules_of = useful_rules_by_lhs(grammar);
  if (rules_of[grammar.start].empty()) return valid;

  std::set<Word> seen;
  std::vector<Word> pending;
  const auto derive = [&](Word form, RuleId rule, const Word& handle) {
    for (std::uint32_t dot = 0; form.size() <= length; ++dot) {
      budget.spend(20);
      valid[form].insert({rule, dot});
      if (dot == handle.size()) break;
      form.push_back(handle[dot]);
    }
    while (!form.empty() && grammar.is_terminal(form.back())) form.pop_back();
    if (!form.empty() && seen.insert(form).second) pending.push_back(form);
  };
  derive({}, grammar.rule_count(), {grammar.start});
  while (!pending.empty()) {
    const Word form = std::move(pending.back());
    pending.pop_back();
    for (const RuleId rule : rules_of[form.back()]) {
      derive({form.begin(), form.end() - 1}, rule, grammar.rules[rule].rhs);
    }
  }
  return valid;
}

CharacteristicAutomaton::CharacteristicAutomaton(const Grammar& grammar)
    : grammar_(grammar), rules_of_(useful_rules_by_lhs(grammar)) {}

std::set<Item> CharacteristicAutomaton::start(Budget& budget) const {
  std::set<Item> items;
  if (!rules_of_[grammar_.start].empty()) enter(items, {grammar_.rule_count(), 0}, budget);
  return items;
}

std::map<Symbol, std::set<Item>> CharacteristicAutomaton::moves(const std::set<Item>& items,
                                                                Budget& budget) const {
  std::map<Symbol, std::set<Item>> targets;
  for (const Item item : items) {
    if (const auto symbol = after_dot(item))
      enter(targets[*symbol], {item.rule, item.dot + 1}, budget);
  }
  return targets;
}

std::optional<Symbol> CharacteristicAutomaton::after_dot(Item item) const {
  if (item.rule == grammar_.rule_count()) {
    return item.dot == 0 ? std::optional(grammar_.start) : std::nullopt;
  }
  const Word& rhs = grammar_.rules[item.rule].rhs;
  return item.dot < rhs.size() ? std::optional(rhs[item.dot]) : std::nullopt;
}

void CharacteristicAutomaton::enter(std::set<Item>& items, Item item, Budget& budget) const {
  for (std::vector<Item> pending{item}; !pending.empty();) {
    budget.spend(10);
    const Item next = pending.back();
    pending.pop_back();
    const auto symbol = after_dot(next);
    if (!items.insert(next).second || !symbol) continue;
    for (const RuleId rule : rules_of_[*symbol]) pending.push_back({rule, 0});
  }
}

}  // namespace parsecheck::reference
