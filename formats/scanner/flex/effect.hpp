#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "formats/scanner/flex/definitions.hpp"
#include "model/lexicon.hpp"

namespace parsecheck {

// What is known when an action starts.
struct ActionFacts {
  Condition condition = 0;
  std::optional<int> first_byte{};
  // The value of a token, a start condition or a character literal.
  std::function<std::optional<int>(std::string_view)> constant;
  CodeDefinitions& definitions;
};

struct ActionEffect {
  std::optional<int> returned{};
  std::vector<ModeChange> mode_changes{};
  CodeTokens mode_calls{};  // the BEGIN, yy_push_state or yy_pop_state of each change
};

// Follows if, switch, local variables and the file's functions. Nothing if the way through the code
// or its result depends on more than the facts, or if the budget runs out.
std::optional<ActionEffect> effect_of(const CodeTokens& action, const ActionFacts& facts,
                                      Budget& budget);

}  // namespace parsecheck
