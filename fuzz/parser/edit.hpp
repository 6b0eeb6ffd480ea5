#pragma once

#include <functional>

#include "model/grammar.hpp"

// Changes that keep a grammar well formed. Generators, mutators and the shrinker share them. None
// calls the optimized engine, which is what a campaign is testing.
namespace parsecheck {

// No rules yet. Terminals are a, b, …; nonterminals S, A, B, …
Grammar blank_grammar(Symbol terminals, Symbol nonterminals);
void give_plain_names(Grammar& grammar);

// Adding a terminal moves every nonterminal up by one.
Symbol add_terminal(Grammar& grammar);
Symbol add_nonterminal(Grammar& grammar);

// Keeps just these symbols, terminals first, in this order; the start must be among them. Rules
// that mention another symbol go, and so do such tokens in the inputs.
GrammarCase with_symbols(const GrammarCase& subject, const std::vector<Symbol>& order);
GrammarCase without_symbols(const GrammarCase& subject, const std::function<bool(Symbol)>& drop);

// Each keeps the start symbol, even if that leaves it without rules.
GrammarCase without_useless_nonterminals(const GrammarCase& subject);
GrammarCase without_undefined_nonterminals(GrammarCase subject);
GrammarCase without_unused_terminals(const GrammarCase& subject);
Grammar reduced(const Grammar& grammar);

// Symbols and rules in the order in which a reader meets them from the start symbol.
GrammarCase in_reading_order(const GrammarCase& subject);

// Rules plus the symbols on their right sides.
std::size_t size_of(const Grammar& grammar);

}  // namespace parsecheck
