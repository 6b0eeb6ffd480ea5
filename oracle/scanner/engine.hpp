#pragma once

#include <optional>
#include <string_view>

#include "model/automaton.hpp"
#include "model/budget.hpp"
#include "model/lexicon.hpp"
#include "model/scanner.hpp"

namespace parsecheck {

// The questions about scanners that both engines answer.
struct ScannerEngine {
  // The minimal DFA of the active rules. A word's label is the first rule that matches it.
  Dfa (*dfa)(const Scanner&, Condition, bool at_line_start, Budget&);
  ScanResult (*scan)(const Scanner&, std::string_view text, Budget&);
  // As `scan`, without the list of tokens.
  ScanResult (*count)(const Scanner&, std::string_view text, Budget&);
};

const ScannerEngine& reference_scanner_engine();
const ScannerEngine& optimized_scanner_engine();

// The terminals that the reference's lexer finds in the text, or nothing if it fails.
std::optional<Word> word_by_reference(const Lexicon& lexicon, std::string_view text,
                                      Budget& budget);

}  // namespace parsecheck
