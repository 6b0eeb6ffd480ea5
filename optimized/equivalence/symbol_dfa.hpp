#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "model/budget.hpp"
#include "model/grammar.hpp"

namespace parsecheck::optimized {

// A regular set of sentential forms, as its minimal automaton. Only the automaton of the empty
// set has a dead state.
class SymbolDfa {
 public:
  using Renaming = std::map<Symbol, Symbol>;  // one to one; other symbols stay

  SymbolDfa(const std::vector<Word>& forms, Budget& budget);

  const std::set<Symbol>& symbols() const { return symbols_; }

  // Replaces each occurrence of the symbol by any member of `forms`.
  SymbolDfa substituted(Symbol symbol, const SymbolDfa& forms, Budget& budget) const;
  // Arden's rule on both sides: X = Xα | βX | γ has the same least solution as X = β*γα*.
  SymbolDfa solved_for(Symbol symbol, Budget& budget) const;
  // A shortest form that just one has, once the other's symbols are renamed.
  std::optional<Word> difference(const SymbolDfa& other, const Renaming& renaming,
                                 Budget& budget) const;

 private:
  struct State {
    std::vector<std::pair<Symbol, std::size_t>> moves{};
    bool accepts = false;
  };
  using Nfa = std::vector<State>;  // starts at 0

  SymbolDfa(const Nfa& nfa, Budget& budget);
  static Nfa trie_of(const std::vector<Word>& forms);
  static Nfa reversed_dfa(const Nfa& nfa, Budget& budget);
  static std::size_t append(Nfa& nfa, const Nfa& more, Budget& budget);

  Nfa states_;
  std::set<Symbol> symbols_;
};

}  // namespace parsecheck::optimized
