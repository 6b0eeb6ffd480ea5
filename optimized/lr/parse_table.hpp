#pragma once

#include <span>
#include <vector>

#include "model/budget.hpp"
#include "model/lr_table.hpp"
#include "optimized/rule_index.hpp"

namespace parsecheck::optimized {

// One entry of a ParseTable, in 32 bits.
class Action {
 public:
  enum class Kind : std::uint8_t { error, shift, reduce, accept, conflict };

  Action() = default;
  explicit Action(Kind kind, std::uint32_t operand = 0)
      : bits_(operand << kind_bits | static_cast<std::uint32_t>(kind)) {}

  Kind kind() const { return static_cast<Kind>(bits_ & ((1U << kind_bits) - 1)); }
  StateId target() const { return operand(); }  // of a shift
  RuleId rule() const { return operand(); }     // of a reduction
  std::uint32_t operand() const { return bits_ >> kind_bits; }

 private:
  static constexpr unsigned kind_bits = 3;

  std::uint32_t bits_ = 0;
};

// A method's table for one token of lookahead, after precedence, laid out for running parsers.
// State 0 is the start. An empty language has that state alone, with nothing but errors. LR(0)
// reduces on any lookahead; every method accepts only at the end of input. The grammar must
// outlive the table.
class ParseTable {
 public:
  ParseTable(const Grammar& grammar, LrMethod method, Budget& budget);

  const RuleIndex& rules() const { return rules_; }
  StateId state_count() const { return goto_bases_.size(); }
  // The lookahead after the last token. The others are the terminals.
  Symbol end_of_input() const { return columns_ - 1; }
  // True if no entry is a conflict. After precedence, such a table may still reduce for ever.
  bool deterministic() const { return conflicts_.size() == 0; }

  // Leaves of each conflict the shift, or else the reduction by the earliest rule.
  void settle_as_yacc();

  // An entry that %nonassoc forbids is an error.
  Action action(StateId state, Symbol lookahead) const { return entry(state, lookahead); }

  // The entry as a list of shifts, reductions and accepts, which is empty for an error.
  std::span<const Action> actions(StateId state, Symbol lookahead) const {
    const Action& action = entry(state, lookahead);
    if (action.kind() == Action::Kind::conflict) return conflicts_[action.operand()];
    return {&action, action.kind() == Action::Kind::error ? 0U : 1U};
  }

  // The transition must exist, as it does after any reduction.
  StateId go_to(StateId state, Symbol nonterminal) const {
    return gotos_[goto_bases_[state] + nonterminal];
  }

 private:
  class Builder;

  const Action& entry(StateId state, Symbol lookahead) const {
    return actions_[state * columns_ + lookahead];
  }

  RuleIndex rules_;
  std::size_t columns_;
  std::vector<Action> actions_;
  Rows<Action> conflicts_;
  // The states' rows overlap wherever their entries miss each other.
  std::vector<std::ptrdiff_t> goto_bases_;
  std::vector<StateId> gotos_;
};

}  // namespace parsecheck::optimized
