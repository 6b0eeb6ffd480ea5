#pragma once

#include <optional>
#include <string_view>

#include "oracle/parser/engine.hpp"

namespace parsecheck {

// What a tool may document that it does not take.
enum class Feature : std::uint8_t {
  useless_symbols,
  unused_terminals,
  empty_rules,
  duplicate_rules,
  cycles,
  left_recursion,
  indirect_left_recursion,
  hidden_left_recursion,
  ambiguous,
};

std::optional<Feature> feature_named(std::string_view name);

// Errs towards yes: a grammar counts as ambiguous unless it is LR(1) or LR(2).
bool has_feature(const Grammar& grammar, Feature feature, const GrammarEngine& engine,
                 Budget& budget);

}  // namespace parsecheck
