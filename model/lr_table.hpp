#pragma once

#include <map>
#include <vector>

#include "model/grammar.hpp"

namespace parsecheck {

using StateId = std::uint32_t;

// `lr0` ignores k and precedence: its only lookahead is ε. `lr` is the canonical construction.
enum class LrMethod : std::uint8_t { lr0, slr, lalr, lr };

// A rule with a dot. The added rule S' → S has the number Grammar::rule_count().
struct Item {
  RuleId rule = 0;
  std::uint32_t dot = 0;

  auto operator<=>(const Item&) const = default;
};

// What a state may do on one lookahead, after precedence. Two or more moves are a conflict.
struct LrActions {
  bool shift = false;
  bool accept = false;
  std::vector<RuleId> reductions{};  // ascending
  // %nonassoc made this entry an error. As in Bison, reductions that are left over still count as
  // conflicts, but a parser takes none of them.
  bool forbidden = false;

  bool operator==(const LrActions&) const = default;
};

struct LrState {
  std::vector<Item> kernel{};               // ascending, without lookaheads
  std::map<Symbol, StateId> transitions{};  // precedence removes none
  std::map<Word, LrActions> actions{};      // by lookahead; a missing entry is an error
};

// Conflicts are counted as Bison counts them, for each state and lookahead. An entry with a
// reduction and a shift or accept has one shift/reduce conflict, and each reduction after the first
// is one reduce/reduce conflict. In LR(0), an entry that both accepts and shifts has a shift/reduce
// conflict too.
struct LrSummary {
  std::uint64_t states = 0;
  std::uint64_t shift_reduce = 0;
  std::uint64_t reduce_reduce = 0;
  std::uint64_t resolved = 0;  // the (state, rule, lookahead) that precedence settled

  bool has_conflicts() const { return shift_reduce + reduce_reduce > 0; }
  bool operator==(const LrSummary&) const = default;
};

// The table of the reduced grammar, with the symbol and rule numbers of the grammar as written.
// State 0 is the start. An empty language has no states.
struct LrTable {
  std::size_t k = 1;
  std::vector<LrState> states{};
  LrSummary summary{};
};

}  // namespace parsecheck
