#pragma once

#include <map>
#include <unordered_map>
#include <vector>

#include "model/budget.hpp"
#include "model/tree.hpp"

namespace parsecheck::optimized {

// Recognizes many short words of one grammar. It grows as they need it, so keep one for all of
// them.
class EarleyAutomaton {
 public:
  // The grammar must have only useful rules. Its precedence is ignored.
  explicit EarleyAutomaton(const Grammar& grammar);

  // The result has no count and no trees.
  ParseResult recognize(const Word& word, Budget& budget);

 private:
  using Dot = std::uint32_t;  // a place in a rule
  using SetId = std::uint32_t;
  struct Entry {
    Symbol next;
    Dot dot;
    SetId origin;  // unused in a prediction

    auto operator<=>(const Entry&) const = default;
  };
  using Entries = std::vector<Entry>;  // ascending
  struct EntriesHash {
    std::size_t operator()(const Entries& entries) const;
  };
  struct Set {
    const Entries* kernel;
    const Entries* predicted;
  };

  SetId moved(SetId from, Symbol terminal, Budget& budget);
  void advance(SetId from, Symbol symbol, Entries& pending) const;
  SetId set_of(Entries pending, Budget& budget);
  const Entries& predictions_for(const Entries& kernel, Budget& budget);
  Word expected_in(const Set& set) const;

  Symbol terminal_count_;
  std::vector<Symbol> next_;              // by dot
  std::vector<Symbol> lhs_;               // by dot
  std::vector<std::vector<Dot>> starts_;  // of each symbol's rules
  std::vector<bool> is_nullable_;

  std::vector<Set> sets_;
  std::unordered_map<Entries, SetId, EntriesHash> kernels_;
  std::map<Word, Entries> predictions_;  // by the nonterminals that a kernel waits for
  std::vector<SetId> moves_;             // a row for each set, and a column for each terminal
  std::size_t kept_ = 0;                 // entries and moves
};

}  // namespace parsecheck::optimized
