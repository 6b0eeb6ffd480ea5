#pragma once

#include "formats/json/json.hpp"
#include "model/automaton.hpp"
#include "model/budget.hpp"
#include "model/lr_table.hpp"
#include "model/tree.hpp"

// Our answers, in the form that the proved checkers read (docs/contributing/protocol-proved.md).
// This code need not be trusted, since a checker rejects a wrong certificate.
namespace parsecheck {

Json tree_to_json(const Grammar& grammar, const Tree& tree);

// An entry with a conflict lists all of its actions.
Json table_to_json(const Grammar& grammar, const LrTable& table);

Json dfa_to_json(const Dfa& dfa, Budget& budget);

// Both automata, and the pairs of states that some text leads to.
Json equivalence_certificate(const Dfa& left, const Dfa& right, Budget& budget);

// The automaton, a text that leads to each state, and texts that tell its states apart.
Json minimality_certificate(const Dfa& dfa, Budget& budget);

}  // namespace parsecheck
