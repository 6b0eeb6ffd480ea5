#pragma once

#include <limits>
#include <map>
#include <vector>

#include "model/budget.hpp"
#include "model/lr_table.hpp"

namespace parsecheck {

// The lookahead at the end of the word. A table may shift it, and the input is then still at its
// end.
inline constexpr Symbol end_of_input = std::numeric_limits<Symbol>::max();

struct Action {
  enum class Kind : std::uint8_t { error, shift, reduce, accept };
  Kind kind = Kind::error;
  std::uint32_t number = 0;  // of the state or the rule
};

struct ActionRow {
  std::map<Symbol, Action> entries{};  // a goto is the shift of a nonterminal
  Action otherwise{};

  Action on(Symbol symbol) const {
    const auto entry = entries.find(symbol);
    return entry == entries.end() ? otherwise : entry->second;
  }
};

// A deterministic LR table with one token of lookahead, ours or a tool's. Row 0 is the start.
using ActionTable = std::vector<ActionRow>;

// Conflicts are settled as yacc settles them.
ActionTable action_table(const Grammar& grammar, const LrTable& table);

// The state of a parser that runs a table. The table may be wrong in any way, as long as its state
// and rule numbers exist.
struct TableRun {
  enum class Status : std::uint8_t { reading, accepted, rejected, looping };

  Status status = Status::reading;
  std::vector<StateId> stack = {0};
  std::vector<RuleId> reductions{};
  std::size_t shifted = 0;

  void read(const Grammar& grammar, const ActionTable& table, Symbol token, Budget& budget);
};

TableRun run_on_prefix(const Grammar& grammar, const ActionTable& table, const Word& prefix,
                       Budget& budget);
TableRun run_on_word(const Grammar& grammar, const ActionTable& table, const Word& word,
                     Budget& budget);

}  // namespace parsecheck
