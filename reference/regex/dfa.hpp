#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "model/automaton.hpp"
#include "model/budget.hpp"

namespace parsecheck::reference {

Label label_of(const Dfa& dfa, std::string_view text);

// The subset construction. A set of states has the least of their labels.
Dfa subset_dfa(const Nfa& nfa, Budget& budget);

// Moore's refinement. The result is canonical: its byte classes are the coarsest, numbered by their
// least bytes, and its states are numbered breadth first.
Dfa minimize(const Dfa& dfa, Budget& budget);

Dfa minimal_dfa(const Regex& regex, Budget& budget);

// The product automaton, in which a pair of states has the label `combine(left, right)`.
Dfa product(const Dfa& left, const Dfa& right, const std::function<Label(Label, Label)>& combine,
            Budget& budget);

// The first of the shortest accepted words. Bytes are ordered to be readable: a-z, A-Z, 0-9, the
// other visible ASCII characters, the space, and then the rest.
std::optional<std::string> shortest_word(const Dfa& dfa, Budget& budget);

// The first of the shortest words to which the two give different labels.
std::optional<std::string> shortest_difference(const Dfa& left, const Dfa& right, Budget& budget);

}  // namespace parsecheck::reference
