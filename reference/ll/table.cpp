#include "reference/ll/ll.hpp"

#include "reference/sets/sets.hpp"

namespace parsecheck::reference {

// The rows are the least set with (S, {ε}) and, for each row (A, L) and rule A → αBβ, the row
// (B, First(β) ⊕k L). The strong method puts Follow(B) in place of each context.
// Row (A, L) predicts A → α on First(α) ⊕k L.
LlTable ll_table(const Grammar& grammar, LlMethod method, std::size_t k, Budget& budget) {
  LlTable table{.k = k};
  const auto rules_of = useful_rules_by_lhs(grammar);
  if (rules_of[grammar.start].empty()) return table;

  const bool strong = method == LlMethod::strong;
  const WordSets first = first_sets(grammar, k, budget);
  const WordSets follow = strong ? follow_sets(grammar, k, budget) : WordSets{};
  const auto first_before = [&](std::span<const Symbol> symbols, const WordSet& context) {
    return concatenate(first_of(grammar, first, symbols, k, budget), context, k, budget);
  };

  std::map<std::pair<Symbol, WordSet>, std::size_t> numbers;
  const auto row_for = [&](Symbol nonterminal, const WordSet& local_context) {
    const WordSet& context = strong ? follow[nonterminal] : local_context;
    for (const Word& word : context) budget.spend(2 * cost_of(word));
    const auto [entry, is_new] = numbers.try_emplace({nonterminal, context}, table.rows.size());
    if (is_new) table.rows.push_back({.nonterminal = nonterminal, .context = context});
    return entry->second;
  };

  row_for(grammar.start, {Word{}});
  for (std::size_t number = 0; number < table.rows.size(); ++number) {
    LlRow row = table.rows[number];  // a copy, since row_for moves the rows
    for (const RuleId rule : rules_of[row.nonterminal]) {
      const std::span<const Symbol> rhs = grammar.rules[rule].rhs;
      for (const Word& lookahead : first_before(rhs, row.context)) {
        budget.spend(cost_of(lookahead));
        row.predictions[lookahead].push_back(rule);
      }
      std::vector<std::size_t>& children = row.children[rule];
      for (std::size_t at = 0; at < rhs.size(); ++at) {
        if (grammar.is_terminal(rhs[at])) continue;
        children.push_back(row_for(rhs[at], first_before(rhs.subspan(at + 1), row.context)));
      }
    }
    table.rows[number] = std::move(row);
  }
  return table;
}

bool has_conflicts(const LlTable& table) { return first_conflict(table).has_value(); }

bool is_ll(const Grammar& grammar, LlMethod method, std::size_t k, Budget& budget) {
  return !has_conflicts(ll_table(grammar, method, k, budget));
}

std::optional<LlConflict> first_conflict(const LlTable& table) {
  for (const LlRow& row : table.rows) {
    for (const auto& [lookahead, rules] : row.predictions) {
      if (rules.size() > 1) return LlConflict{row.nonterminal, row.context, lookahead, rules};
    }
  }
  return std::nullopt;
}

std::optional<LlConflict> ll_conflict(const Grammar& grammar, LlMethod method, std::size_t k,
                                      Budget& budget) {
  return first_conflict(ll_table(grammar, method, k, budget));
}

}  // namespace parsecheck::reference
