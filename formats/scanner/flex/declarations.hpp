#pragma once

#include <bitset>

#include "formats/grammar/reader_limits.hpp"
#include "formats/scanner/flex/cursor.hpp"
#include "formats/scanner/flex/pattern.hpp"

namespace parsecheck {

using ConditionSet = std::bitset<max_start_conditions>;

// What a flex file says before its first %%.
struct FlexDeclarations {
  FlexContext patterns{};
  std::vector<std::string> conditions{"INITIAL"};
  ConditionSet inclusive{1};
};

// Moves the cursor past the %%.
FlexDeclarations read_flex_declarations(FlexCursor& cursor);

// As in C, 0 names the first.
std::optional<Condition> condition_named(const std::vector<std::string>& conditions,
                                         std::string_view name);

}  // namespace parsecheck
