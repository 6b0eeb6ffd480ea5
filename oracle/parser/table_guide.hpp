#pragma once

#include <functional>
#include <optional>

#include "oracle/parser/action_table.hpp"

namespace parsecheck {

// Finds the words that lead into our own LR table and out of it. The language must not be empty,
// and the grammar must outlive the guide.
class TableGuide {
 public:
  // Receives the states that both tables reach on the same symbols, and the shortest word that
  // those symbols derive.
  using Visit = std::function<void(StateId ours, StateId other, const Word& prefix)>;

  TableGuide(const Grammar& grammar, LrTable table, Budget& budget);

  const ActionTable& actions() const { return actions_; }
  const Word& shortest_yield(Symbol symbol) const { return *yields_[symbol]; }
  bool has_whole_rule(StateId state, RuleId rule) const;

  // Visits each pair of states once, those with the shortest prefixes first.
  void walk(const ActionTable& other, const Visit& visit, Budget& budget) const;
  // A shortest sentence that starts with `prefix`, if our table can read the prefix. Precedence may
  // still rule that sentence out.
  std::optional<Word> completed(const Word& prefix, Budget& budget) const;

 private:
  Word extended(Word word, const Word& form, std::size_t from, Budget& budget) const;

  const Grammar& grammar_;
  LrTable table_;
  ActionTable actions_;
  std::vector<std::optional<Word>> yields_;
};

}  // namespace parsecheck
