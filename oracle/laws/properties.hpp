#pragma once

#include "model/grammar.hpp"
#include "oracle/outcome.hpp"
#include "oracle/parser/engine.hpp"

// Theorems that an engine's answers must obey. They consult no second engine, so they can catch a
// mistake that both share. All of them set precedence aside.
namespace parsecheck {

// strong LL(k) ⊆ LL(k) ⊆ LR(k), LR(0) ⊆ SLR(k) ⊆ LALR(k) ⊆ LR(k), each class grows with k, and
// LL(1) is strong.
Outcome classes_nest(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget);

// An LL(k) or LR(k) grammar gives no word two trees.
Outcome deterministic_is_unambiguous(const GrammarCase& sample, const GrammarEngine& engine,
                                     Budget& budget);

// Renaming symbols and reordering rules changes only names and numbers.
Outcome order_is_immaterial(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget);

// A right-linear grammar, made by dropping symbols from the case's rules, accepts the same words as
// its finite automaton.
Outcome right_linear_is_regular(const GrammarCase& sample, const GrammarEngine& engine,
                                Budget& budget);

}  // namespace parsecheck
