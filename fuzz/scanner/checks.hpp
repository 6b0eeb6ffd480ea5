#pragma once

#include "fuzz/random.hpp"
#include "oracle/check.hpp"
#include "oracle/equivalence/lexers.hpp"
#include "oracle/scanner/actions.hpp"

namespace parsecheck {

// The scanner with random actions: changes of mode, `more`, errors and non-greedy repeats.
std::vector<LexiconCase> with_lexer_actions(const ScannerCase& subject, Random& random);

// Pairs of such a lexer, or of one without modes, and a slightly changed copy.
std::vector<LexerPair> with_changed_lexers(const ScannerCase& subject, Random& random);

// The scanner with random C code for its rules.
std::vector<FlexCase> with_flex_actions(const ScannerCase& subject, Random& random);

// The checks of oracle/scanner/, and those that need one of the above.
std::vector<Check> lexer_checks();

}  // namespace parsecheck
