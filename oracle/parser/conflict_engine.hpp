#pragma once

#include "model/budget.hpp"
#include "model/conflict.hpp"
#include "model/ll_table.hpp"

namespace parsecheck {

// Why a grammar misses a class, or nothing if it does not. Precedence is ignored.
struct ConflictEngine {
  std::optional<LlConflict> (*ll_conflict)(const Grammar&, LlMethod, std::size_t, Budget&);
  // No other conflict has a shorter prefix.
  std::optional<LrConflict> (*lr_conflict)(const Grammar&, LrMethod, std::size_t, Budget&);
};

const ConflictEngine& reference_conflict_engine();
const ConflictEngine& optimized_conflict_engine();

}  // namespace parsecheck
