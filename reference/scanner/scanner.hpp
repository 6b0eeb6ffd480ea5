#pragma once

#include <string_view>

#include "model/automaton.hpp"
#include "model/budget.hpp"
#include "model/scanner.hpp"

namespace parsecheck::reference {

// First longest match: at each token's start, every prefix that any active rule matches competes.
ScanResult scan(const Scanner& scanner, std::string_view text, Budget& budget);

// The minimal DFA that labels a word with the first active rule r/s that splits it into a non-empty
// r and an s.
Dfa scanner_dfa(const Scanner& scanner, Condition condition, bool at_line_start, Budget& budget);

}  // namespace parsecheck::reference
