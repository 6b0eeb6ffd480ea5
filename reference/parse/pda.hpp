#pragma once

#include <optional>
#include <vector>

#include "model/budget.hpp"
#include "model/pda.hpp"
#include "model/tree.hpp"

namespace parsecheck::reference {

// A PDA's stack may grow for ever without reading, so a search has to stop somewhere.
struct PdaLimits {
  // Higher stacks are not searched. The caller must know that some shortest accepting run stays
  // within this height, if there is any accepting run.
  std::size_t stack_bound = SIZE_MAX;
  // With more configurations than this, the search stops as undecided.
  std::size_t max_configurations = 100'000;
};

struct PdaSearch {
  std::optional<PdaRun> run{};  // an accepting run with the fewest moves
  bool decided = true;
  std::size_t depth = 0;  // if undecided: no run of up to this many moves accepts
};

PdaSearch breadth_first_run(const Pda& pda, const Word& word, PdaLimits limits, Budget& budget);

// The moves of every accepting run that has at most `max_moves`.
std::vector<std::vector<PdaMove>> accepting_runs(const Pda& pda, const Word& word,
                                                 std::size_t max_moves, Budget& budget);

bool is_accepting_run(const Pda& pda, const Word& word, const PdaRun& run);

// Whether both transitions can apply to the same configuration.
bool compete(const PdaTransition& one, const PdaTransition& other);

// Nothing if the PDA is deterministic: no two of its transitions compete.
std::optional<PdaConflict> find_conflict(const Pda& pda, Budget& budget);

// The two PDAs of a grammar as written. Both are nondeterministic, and ignore precedence.

// Bottom up. The rules of an accepting run are a rightmost derivation, backwards. A tree with r
// rules and n leaves takes r + n + 1 moves.
Pda shift_reduce_pda(const Grammar& grammar, Budget& budget);

// Top down. The rules of an accepting run are a leftmost derivation. A tree with r rules and n
// leaves takes 2r + n moves.
Pda item_pda(const Grammar& grammar, Budget& budget);

// The rules of these moves, in their order.
std::vector<RuleId> rules_of(const Pda& pda, const std::vector<PdaMove>& moves);

// Every sentence of this length has an accepting run whose stack is never higher.
std::size_t shift_reduce_stack_bound(const Grammar& grammar, std::size_t length);
std::size_t item_stack_bound(const Grammar& grammar, std::size_t length);

}  // namespace parsecheck::reference
