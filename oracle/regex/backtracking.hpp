#pragma once

#include <string_view>

#include "model/regex.hpp"

namespace parsecheck {

// Whether a matcher that tries every path from every start, and remembers nothing, is soon done.
bool is_quick_to_backtrack(const Regex& pattern, std::string_view text);

}  // namespace parsecheck
