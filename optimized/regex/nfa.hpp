#pragma once

#include "model/automaton.hpp"
#include "model/budget.hpp"

namespace parsecheck::optimized {

// The states are the dots before and after each subexpression: 0 is •r, and 1 is r•, with label 0.
// Counted repeats are unrolled: r{2,4} is rr(r(r)?)?, r{2,} is rr+, and r{0} is ε.
Nfa dot_nfa(const Regex& regex, Budget& budget);

// Where the ε closure goes: ε*a, which spreads the labels back, or aε*, which adds starts.
enum class Closure { before_letter, after_letter };

// Only byte edges, and the same label for each whole text. The states keep their numbers; where
// there are anchors, one more start state stands for the start of the text.
Nfa without_epsilon(const Nfa& nfa, Closure closure, Budget& budget);

}  // namespace parsecheck::optimized
