#pragma once

#include <cstdint>
#include <optional>

#include "oracle/parser/engine.hpp"
#include "queries/output.hpp"

namespace parsecheck::queries {

// What every query is told: how to print, which engine answers, and how much work it may do.
struct Settings {
  bool json = false;
  bool by_reference = false;
  std::optional<std::uint64_t> budget{};
  bool as_modelled = false;  // a lexer's code leaves no answer undecided

  // The user's budget, or else a few seconds' worth of steps for the engine. `extra` is added to
  // that default, so that work which is linear in a long input still fits.
  std::uint64_t steps(std::uint64_t extra = 0) const {
    return budget.value_or((by_reference ? 40'000'000 : 200'000'000) + extra);
  }

  const GrammarEngine& grammar_engine() const {
    return by_reference ? reference_grammar_engine() : optimized_grammar_engine();
  }
};

}  // namespace parsecheck::queries
