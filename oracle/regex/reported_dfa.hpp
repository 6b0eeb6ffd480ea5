#pragma once

#include <optional>
#include <string>

#include "formats/json/field.hpp"
#include "model/automaton.hpp"
#include "model/budget.hpp"

namespace parsecheck {

// A DFA that a tool shows: {"states":[{"edges":[[97,122,1]]},{"accept":0}]}. State 0 is the start,
// an edge is [first byte, last byte, target], and "accept" is a rule, or 0 for a plain language.
// Throws InputError if that is no DFA.
Dfa reported_dfa(const JsonField& field, Budget& budget);

// A shortest word that the two DFAs label differently. It uses letters where it can, to be
// readable.
std::optional<std::string> first_difference(const Dfa& ours, const Dfa& theirs, Budget& budget,
                                            const ByteSet& alphabet = ~ByteSet{});

}  // namespace parsecheck
