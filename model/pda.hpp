#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "model/grammar.hpp"

namespace parsecheck {

// An index into Pda::names. The states are also the stack's alphabet.
using PdaState = std::uint32_t;
// An index into Pda::transitions.
using PdaMove = std::uint32_t;
// The top comes last.
using PdaStack = std::vector<PdaState>;

// (γ pop, letter w) ⊢ (γ push, w). An empty `pop` fits every stack, and leaves it as it is.
struct PdaTransition {
  PdaStack pop{};
  std::optional<Symbol> letter{};
  PdaStack push{};
  // If the PDA was made from a grammar, this is the rule that the transition expands or reduces by.
  // A run takes one such transition for each node of the parse tree.
  std::optional<RuleId> rule{};
};

// Starts with `start` alone on the stack, and accepts with one final state alone on it.
struct Pda {
  std::vector<std::string> names{};
  PdaState start = 0;
  std::set<PdaState> finals{};
  std::vector<PdaTransition> transitions{};
};

struct PdaConfiguration {
  PdaStack stack{};
  std::size_t position = 0;  // how many letters have been read

  auto operator<=>(const PdaConfiguration&) const = default;
};

// moves[i] leads from configurations[i] to configurations[i + 1].
struct PdaRun {
  std::vector<PdaConfiguration> configurations{};
  std::vector<PdaMove> moves{};

  bool operator==(const PdaRun&) const = default;
};

// Two transitions that both apply in some configuration, which need not be reachable.
struct PdaConflict {
  PdaMove one = 0;
  PdaMove other = 0;
};

}  // namespace parsecheck
