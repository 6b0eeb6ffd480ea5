#pragma once

#include <map>
#include <set>
#include <span>
#include <vector>

#include "model/budget.hpp"
#include "model/lr_table.hpp"
#include "model/tree.hpp"

namespace parsecheck::reference {

// A position in the word, and the LR state on top of the stack there. Parsers that use no table
// leave the state at 0.
struct Place {
  std::size_t position = 0;
  StateId state = 0;

  auto operator<=>(const Place&) const = default;
};

// The symbol derives the tokens between the two places.
struct Fact {
  Place from{};
  Symbol symbol = 0;
  Place to{};

  auto operator<=>(const Fact&) const = default;
};

// Why a fact about a nonterminal holds: the right side of this rule leads from its start to `end`.
struct Reason {
  RuleId rule = 0;
  Place end{};

  auto operator<=>(const Reason&) const = default;
};

// The facts that are known about one word.
class Chart {
 public:
  // True if the fact is new.
  bool add(const Fact& fact);
  bool add(const Fact& fact, const Reason& reason);

  bool contains(const Fact& fact) const;
  std::size_t size() const { return reasons_.size(); }

  // A fact about a terminal has no reasons.
  const std::set<Reason>& reasons(const Fact& fact) const { return reasons_.at(fact); }

  // {p0 | (p0, X1, p1), …, (pn-1, Xn, end) are facts}
  std::set<Place> origins(std::span<const Symbol> symbols, Place end, Budget& budget) const;

  // Every chain of facts (start, X1, p1), …, (pn-1, Xn, end).
  std::vector<std::vector<Fact>> chains(Place start, std::span<const Symbol> symbols, Place end,
                                        Budget& budget) const;

 private:
  const std::set<Place>& starts(Symbol symbol, Place end) const;

  std::map<Fact, std::set<Reason>> reasons_;
  std::map<std::pair<Symbol, Place>, std::set<Place>> starts_;
};

// The steps that it costs to add a fact, new or not.
inline constexpr std::uint64_t steps_per_fact = 20;

// Listing a deeper tree throws OutOfBudget.
inline constexpr std::size_t max_listed_depth = 2'500;

// The answer for an accepted word: the number of trees of `root`, and up to `max_trees` of them.
ParseResult acceptance(const Grammar& grammar, const Chart& chart, const Fact& root,
                       std::size_t max_trees, Budget& budget);

}  // namespace parsecheck::reference
