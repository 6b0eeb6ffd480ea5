#pragma once

#include "model/automaton.hpp"
#include "model/budget.hpp"

namespace parsecheck::optimized {

// The subset construction over classes of bytes, for any NFA. Sets that differ only in states that
// neither read a byte nor accept are one state, so there may be fewer than in the textbook's.
Dfa determinize(const Nfa& nfa, Budget& budget);

// The minimal DFA in canonical form, so that two are == just when each text has the same label in
// both. Its byte classes are the coarsest, numbered by their least bytes; its states are numbered
// breadth first, by ascending class. That of ∅ is Dfa{}.
Dfa minimize(Dfa dfa, Budget& budget);

// As minimize(determinize(dot_nfa(regex))), by a faster route. Its label is 0.
Dfa minimal_dfa(const Regex& regex, Budget& budget);

}  // namespace parsecheck::optimized
