#include "reference/sets/sets.hpp"

#include <algorithm>

namespace parsecheck::reference {

bool include(WordSet& set, const WordSet& more, Budget& budget) {
  const std::size_t before = set.size();
  for (const Word& word : more) {
    budget.spend(cost_of(word));
    set.insert(word);
  }
  return set.size() > before;
}

WordSet concatenate(const WordSet& left, const WordSet& right, std::size_t k, Budget& budget) {
  budget.spend();
  WordSet words;
  for (const Word& head : left) {
    for (const Word& tail : right) {
      Word word = head;
      word.insert(word.end(), tail.begin(), tail.end());
      word.resize(std::min(word.size(), k));
      budget.spend(cost_of(word));
      words.insert(std::move(word));
      if (head.size() >= k) break;  // every other tail is cut off too
    }
  }
  return words;
}

WordSet first_of(const Grammar& grammar, const WordSets& first, std::span<const Symbol> symbols,
                 std::size_t k, Budget& budget) {
  WordSet words = {Word{}};
  for (const Symbol symbol : symbols) {
    words = grammar.is_terminal(symbol) ? concatenate(words, {Word{symbol}}, k, budget)
                                        : concatenate(words, first[symbol], k, budget);
  }
  return words;
}

// The least solution of: A → α ⟹ First(A) ⊇ First(α).
WordSets first_sets(const Grammar& grammar, std::size_t k, Budget& budget) {
  WordSets first(grammar.symbol_count());
  for (bool grew = true; grew;) {
    grew = false;
    for (const Rule& rule : grammar.rules) {
      grew |= include(first[rule.lhs], first_of(grammar, first, rule.rhs, k, budget), budget);
    }
  }
  return first;
}

// The least solution of: ε ∈ Follow(S), and A → αBβ ⟹ Follow(B) ⊇ First(β) ⊕k Follow(A).
WordSets follow_sets(const Grammar& grammar, std::size_t k, Budget& budget) {
  WordSets follow(grammar.symbol_count());
  const std::vector<RuleId> rules = useful_rules(grammar);
  if (rules.empty()) return follow;

  const WordSets first = first_sets(grammar, k, budget);
  follow[grammar.start] = {Word{}};
  for (bool grew = true; grew;) {
    grew = false;
    for (const RuleId id : rules) {
      const Rule& rule = grammar.rules[id];
      for (std::size_t at = 0; at < rule.rhs.size(); ++at) {
        budget.spend();
        if (grammar.is_terminal(rule.rhs[at])) continue;
        const WordSet rest =
            first_of(grammar, first, std::span(rule.rhs).subspan(at + 1), k, budget);
        grew |=
            include(follow[rule.rhs[at]], concatenate(rest, follow[rule.lhs], k, budget), budget);
      }
    }
  }
  return follow;
}

}  // namespace parsecheck::reference
