#pragma once

#include <string>
#include <vector>

#include "model/action_code.hpp"
#include "model/scanner.hpp"

namespace parsecheck {

// A flex file with the scanner's rules, each with its action in place of a `switch_to`. The
// characters in the actions must need no escape.
std::string flex_text(const Scanner& scanner, const std::vector<ActionCode>& actions,
                      const std::vector<std::string>& token_names);

}  // namespace parsecheck
