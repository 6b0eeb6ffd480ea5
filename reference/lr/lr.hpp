#pragma once

#include <map>
#include <optional>
#include <set>

#include "model/budget.hpp"
#include "model/conflict.hpp"
#include "model/lr_table.hpp"
#include "model/parse_run.hpp"

namespace parsecheck::reference {

// The table of the `lr0` method has k = 0.
LrTable lr_table(const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget);

LrSummary lr_summary(const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget);

// Settles shift/reduce conflicts as Bison does. Each reduction in turn, in rule order, competes
// with the shift if that is still there. The first token of the lookahead decides. Returns how many
// reductions were settled.
std::size_t apply_precedence(const Grammar& grammar, const Word& lookahead, LrActions& actions);

// The table has no conflict before precedence.
bool is_lr(const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget);

// The conflicts that a parser can run into, by ascending length of their prefixes. A prefix takes
// no shift that precedence has removed.
std::vector<LrConflict> lr_conflicts(const Grammar& grammar, const LrTable& table, Budget& budget);

// The first such conflict in the method's table, with precedence ignored.
std::optional<LrConflict> lr_conflict(const Grammar& grammar, LrMethod method, std::size_t k,
                                      Budget& budget);

// The moves that a parser may take in `state` with the table's lookahead at `position` of `word`.
LrActions moves_at(const LrTable& table, StateId state, const Word& word, std::size_t position);

// The deterministic LR(k) parser, for a table without conflicts. Precedence can leave a table that
// reduces for ever; such a run rejects.
ParserRun lr_run(const Grammar& grammar, const LrTable& table, const Word& word, Budget& budget);

// `lr_run` with the method's table, after precedence.
WordRunner lr_parser(const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget);

// `lr_run` with the expected terminals. The table must have k ≤ 1: with more lookahead, a run stops
// before the error position.
ParseResult lr_parse(const Grammar& grammar, const LrTable& table, const Word& word,
                     std::size_t max_trees, Budget& budget);

// The two definitions of viable prefixes below are about the reduced grammar, with the added rule
// S' → S.

// If S' ⇒*rm αAw ⇒rm αβγw, then αβ is a viable prefix, and the item A → β·γ is valid for it.
// These are the viable prefixes of at most `length` symbols, each with its valid items.
std::map<Word, std::set<Item>> viable_prefixes(const Grammar& grammar, std::size_t length,
                                               Budget& budget);

// The NFA whose states are the items. It starts in S' → ·S, goes from A → α·Xβ to A → αX·β on X,
// and from A → α·Bβ to each B → ·γ on ε. A word leads to just the items that are valid for it.
// The grammar must outlive this.
class CharacteristicAutomaton {
 public:
  explicit CharacteristicAutomaton(const Grammar& grammar);

  // Both return sets that are closed under ε moves. The start set is empty if the language is.
  std::set<Item> start(Budget& budget) const;
  std::map<Symbol, std::set<Item>> moves(const std::set<Item>& items, Budget& budget) const;

 private:
  std::optional<Symbol> after_dot(Item item) const;
  void enter(std::set<Item>& items, Item item, Budget& budget) const;

  const Grammar& grammar_;
  std::vector<std::vector<RuleId>> rules_of_;
};

}  // namespace parsecheck::reference
