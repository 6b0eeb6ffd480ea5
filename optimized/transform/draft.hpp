#pragma once

#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "model/budget.hpp"
#include "model/grammar.hpp"

namespace parsecheck::optimized {

using Bodies = std::vector<Word>;

// A grammar that is rewritten in place. Symbols keep their numbers until `finish`.
class Draft {
 public:
  // Takes the useful rules, each once, without precedence.
  Draft(const Grammar& grammar, Budget& budget);

  Budget& budget() const { return budget_; }
  Symbol start() const { return symbols_.start; }
  void set_start(Symbol symbol) { symbols_.start = symbol; }
  Symbol symbol_count() const { return symbols_.symbol_count(); }
  bool is_terminal(Symbol symbol) const { return symbols_.is_terminal(symbol); }
  // The nonterminals at the time of the call: a loop over them skips those that it adds.
  auto nonterminals() const { return symbols_.nonterminals(); }
  const std::string& name(Symbol symbol) const { return symbols_.names[symbol]; }

  // Valid until the next `fresh`.
  const Bodies& bodies(Symbol symbol) const { return bodies_[symbol]; }
  Bodies take(Symbol symbol) { return std::exchange(bodies_[symbol], {}); }
  void add(Symbol lhs, Word body);

  // A new nonterminal, named by the owner and a suffix, and printed after the owner.
  Symbol fresh(Symbol owner, const std::string& suffix);

  std::vector<bool> nullable() const;
  // Drops useless and repeated rules.
  void trim();
  Grammar finish();

 private:
  Grammar flat() const;

  Budget& budget_;
  Grammar symbols_;  // without rules
  std::vector<Bodies> bodies_;
  std::vector<Symbol> owners_;  // always one of the user's symbols
  // Each name in use, and how often it was asked for.
  std::unordered_map<std::string, unsigned> name_requests_;
};

// `head`, followed by the symbols of `word` from the position `from` on.
inline Word joined(Word head, const Word& word, std::size_t from = 0) {
  head.insert(head.end(), word.begin() + static_cast<std::ptrdiff_t>(from), word.end());
  return head;
}

// Steps that several transformations share. Each keeps the language.
// Leaves at most S → ε, with S on no right side.
void remove_empty_rules(Draft& draft);

// Makes one nonterminal of those that derive each other by unit rules.
void merge_unit_cycles(Draft& draft);

// In each body of two symbols or more, replaces a terminal a from this position on by T_a → a.
void wrap_terminals(Draft& draft, std::size_t from);

inline bool is_unit(const Draft& draft, const Word& body) {
  return body.size() == 1 && !draft.is_terminal(body[0]);
}

}  // namespace parsecheck::optimized
