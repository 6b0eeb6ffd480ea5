#pragma once

#include <string_view>

#include "model/budget.hpp"
#include "model/scanner.hpp"

namespace parsecheck::reference {

// Splits the text as a scanner does that is built on a backtracking regex engine. The first active
// rule that matches wins. Within it, earlier alternatives and more rounds are tried first. No rule
// may have trailing context, and neither a rule nor a repeated part may match the empty text.
ScanResult scan_by_first_match(const Scanner& scanner, std::string_view text, Budget& budget);

}  // namespace parsecheck::reference
