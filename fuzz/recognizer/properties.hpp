#pragma once

#include "fuzz/recognizer/recognizer.hpp"
#include "optimized/parse/earley_automaton.hpp"
#include "oracle/outcome.hpp"

// The property of `suite`. It is not in oracle/, because what it examines are this layer's
// generators.
namespace parsecheck {

struct SuiteEngine {
  decltype(&covering_sentences) cover = covering_sentences;
  decltype(&near_misses) misses = near_misses;
  std::function<ParseResult(optimized::EarleyAutomaton&, const Word&, Budget&)> screen =
      &optimized::EarleyAutomaton::recognize;
};

// The reference accepts the word and the text of each sentence, and rejects those of each near
// miss. The sentences' trees hold the rules and paths that are claimed. Without precedence, that is
// every rule and path of some sentence. The automaton that screens texts agrees on the inputs.
Outcome suites_hold(const GrammarCase&, const SuiteEngine&, Budget&);

}  // namespace parsecheck
