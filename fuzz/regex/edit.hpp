#pragma once

#include <string>
#include <string_view>

#include "fuzz/expression/edit.hpp"
#include "model/regex.hpp"

// The nodes and leaves of patterns.
namespace parsecheck {

// Patterns have letters, ε, `.`, sequences, choices and any repeat, and the anchors if wanted. The
// enumerator lists the repeats * + ? {0} {2} {1,2}.
const AllowedNodes& allowed_in_patterns(bool anchors = true);

Regex letter(char byte);
Regex literal(std::string_view word);
Regex any_of(ByteSet bytes);

// In ascending order.
std::string members_of(const ByteSet& bytes);

}  // namespace parsecheck
