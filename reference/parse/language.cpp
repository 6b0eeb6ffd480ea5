#include "reference/parse/parse.hpp"

#include "reference/sets/sets.hpp"

namespace parsecheck::reference {
namespace {

// {uv | u ∈ left, v ∈ right, |uv| ≤ max_length}.
WordSet product(const WordSet& left, const WordSet& right, std::size_t max_length, Budget& budget) {
  WordSet words;
  for (const Word& head : left) {
    budget.spend(1 + right.size());
    for (const Word& tail : right) {
      if (head.size() + tail.size() > max_length) continue;
      Word word = head;
      word.insert(word.end(), tail.begin(), tail.end());
      budget.spend(cost_of(word));
      words.insert(std::move(word));
    }
  }
  return words;
}

}  // namespace

// The least solution of: L(a) = {a}, and A → X1…Xn ⟹ L(A) ⊇ L(X1)…L(Xn).
WordSet words_up_to(const Grammar& grammar, std::size_t max_length, Budget& budget) {
  WordSets language(grammar.symbol_count());
  for (const Symbol terminal : grammar.terminals()) language[terminal] = {Word{terminal}};
  for (bool grew = true; grew;) {
    grew = false;
    for (const Rule& rule : grammar.rules) {
      budget.spend(10 + rule.rhs.size());
      WordSet words = {Word{}};
      for (const Symbol symbol : rule.rhs) {
        words = product(words, language[symbol], max_length, budget);
      }
      grew |= include(language[rule.lhs], words, budget);
    }
  }
  return language[grammar.start];
}

}  // namespace parsecheck::reference
