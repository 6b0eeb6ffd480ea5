#pragma once

#include "queries/suite/trial.hpp"

namespace parsecheck {

// What is not modelled, so that a parser may be right to disagree.
struct SuiteDoubts {
  std::vector<std::string> of_grammar{};  // it may reject a sentence
  std::vector<std::string> of_lexer{};    // it may also accept a near miss
};

// Moves the disagreements in which the parser may be right from the findings to the skips, and
// returns a warning for each.
std::vector<std::string> excuse(Trial& trial, const SuiteDoubts& doubts);

}  // namespace parsecheck
