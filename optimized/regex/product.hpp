#pragma once

#include <optional>
#include <string>

#include "model/automaton.hpp"
#include "model/budget.hpp"

// Operations on plain languages: any label but `rejecting` accepts, and results have label 0.
namespace parsecheck::optimized {

enum class SetOperation { intersection, union_, difference, symmetric_difference };

// The reachable pairs of states; not minimal.
Dfa product(const Dfa& left, const Dfa& right, SetOperation operation, Budget& budget);
Dfa complement(const Dfa& dfa, Budget& budget);

// Each of these gives the first of the shortest witnesses, or nothing if there is none. The order
// of bytes is a-z, A-Z, 0-9, the rest of '!' to '~', the space, and then all others, ascending.

// A word of the language. Nothing: it is empty.
std::optional<std::string> shortest_word(const Dfa& dfa, Budget& budget);
// A word of `left` that `right` lacks. Nothing: left ⊆ right.
std::optional<std::string> inclusion_witness(const Dfa& left, const Dfa& right, Budget& budget);
// A word of just one of the two. Nothing: they are equal.
std::optional<std::string> equivalence_witness(const Dfa& left, const Dfa& right, Budget& budget);
// Builds no more of the two DFAs than it needs, so a short witness is found however large they are.
std::optional<std::string> equivalence_witness(const Regex& left, const Regex& right,
                                               Budget& budget);

}  // namespace parsecheck::optimized
