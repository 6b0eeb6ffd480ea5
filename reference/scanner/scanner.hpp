#pragma once

#include <string_view>

#include "model/automaton.hpp"
#include "model/budget.hpp"
#include "model/scanner.hpp"

namespace parsecheck::reference {

// Splits the text into tokens. At each token's start the longest match of any active rule wins, and
// the earliest rule wins a tie.
ScanResult scan(const Scanner& scanner, std::string_view text, Budget& budget);

// The minimal DFA that labels a word with the first active rule that matches it. A rule r/s with
// trailing context matches a non-empty r followed by an s.
Dfa scanner_dfa(const Scanner& scanner, Condition condition, bool at_line_start, Budget& budget);

}  // namespace parsecheck::reference
