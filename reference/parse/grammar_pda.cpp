#include "reference/parse/pda.hpp"

#include <algorithm>

namespace parsecheck::reference {
namespace {

constexpr std::uint64_t steps_per_transition = 20;

std::string item_name(const Grammar& grammar, const std::string& lhs, const Word& rhs,
                      std::size_t dot) {
  std::string name = "[" + lhs + " ->";
  for (std::size_t at = 0; at <= rhs.size(); ++at) {
    if (at == dot) name += " ·";
    if (at < rhs.size()) name += " " + grammar.names[rhs[at]];
  }
  return name + "]";
}

// Bounds the depth of a smallest tree. No path in it has the same symbol with the same span twice.
// The spans on a path are nested, so there are at most length + 1 of them, each with each
// nonterminal at most once.
std::size_t depth_bound(const Grammar& grammar, std::size_t length) {
  return (length + 1) * (grammar.symbol_count() - grammar.terminal_count);
}

}  // namespace

// The states are the symbols, q0 and f.
Pda shift_reduce_pda(const Grammar& grammar, Budget& /*budget*/) {
  const PdaState start = grammar.symbol_count();
  const PdaState final = start + 1;
  Pda pda{.names = grammar.names, .start = start, .finals = {final}};
  pda.names.insert(pda.names.end(), {"q0", "f"});
  for (const Symbol terminal : grammar.terminals()) {
    pda.transitions.push_back({.letter = terminal, .push = {terminal}});
  }
  for (const RuleId id : grammar.rule_ids()) {
    const Rule& rule = grammar.rules[id];
    pda.transitions.push_back({.pop = rule.rhs, .push = {rule.lhs}, .rule = id});
  }
  pda.transitions.push_back({.pop = {start, grammar.start}, .push = {final}});
  return pda;
}

// The states are the items, with those of S' → S last.
Pda item_pda(const Grammar& grammar, Budget& budget) {
  std::vector<Rule> rules = grammar.rules;
  rules.push_back({.rhs = {grammar.start}});

  Pda pda;
  std::vector<PdaState> first_item;
  for (RuleId id = 0; id < rules.size(); ++id) {
    const std::string lhs = id < grammar.rule_count() ? grammar.names[rules[id].lhs]
                                                      : grammar.names[grammar.start] + "'";
    first_item.push_back(static_cast<PdaState>(pda.names.size()));
    for (std::size_t dot = 0; dot <= rules[id].rhs.size(); ++dot) {
      pda.names.push_back(item_name(grammar, lhs, rules[id].rhs, dot));
      budget.spend(pda.names.back().size());
    }
  }
  pda.start = first_item.back();
  pda.finals = {pda.start + 1};

  for (RuleId id = 0; id < rules.size(); ++id) {
    PdaState item = first_item[id];
    for (const Symbol next : rules[id].rhs) {
      budget.spend(steps_per_transition + grammar.rule_count());
      if (grammar.is_terminal(next)) {
        pda.transitions.push_back({.pop = {item}, .letter = next, .push = {item + 1}});
      }
      for (const RuleId child : grammar.rule_ids()) {
        if (rules[child].lhs != next) continue;
        budget.spend(2 * steps_per_transition);
        const PdaState finished = first_item[child + 1] - 1;
        pda.transitions.push_back(
            {.pop = {item}, .push = {item, first_item[child]}, .rule = child});
        pda.transitions.push_back({.pop = {item, finished}, .push = {item + 1}});
      }
      ++item;
    }
  }
  return pda;
}

std::vector<RuleId> rules_of(const Pda& pda, const std::vector<PdaMove>& moves) {
  std::vector<RuleId> rules;
  for (const PdaMove move : moves) {
    if (const auto rule = pda.transitions[move].rule) rules.push_back(*rule);
  }
  return rules;
}

// Above q0, the stack holds a part of the right side of each node on one path.
std::size_t shift_reduce_stack_bound(const Grammar& grammar, std::size_t length) {
  std::size_t longest = 1;
  for (const Rule& rule : grammar.rules) longest = std::max(longest, rule.rhs.size());
  return 1 + longest * depth_bound(grammar, length);
}

// Above the item of S', the stack holds an item for each node on one path.
std::size_t item_stack_bound(const Grammar& grammar, std::size_t length) {
  return 1 + depth_bound(grammar, length);
}

}  // namespace parsecheck::reference
