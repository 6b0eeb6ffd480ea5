#pragma once

#include <vector>

#include "fuzz/random.hpp"
#include "model/grammar.hpp"

// Each function makes a grammar large in one way. The grammar usually stays in its class, but the
// caller must check that.
namespace parsecheck {

// The parts side by side under a new start symbol, each behind a terminal of its own. With
// `apart` they share no terminal.
Grammar united(const std::vector<Grammar>& parts, bool apart);

// A run of terminals is put into one rule.
Grammar with_long_rule(Grammar grammar, std::uint32_t length, Random& random);

// Moves one symbol of a rule, or none, to the end of a chain of new nonterminals. The chain's rules
// are listed top down or bottom up, because a fixed-point iteration needs many passes for one of
// these orders.
Grammar with_chain(Grammar grammar, std::uint32_t length, Random& random);

// A row of symbols that are each optional is put into one rule.
Grammar with_optional_row(Grammar grammar, std::uint32_t length, Random& random);

// Adds an unreachable or unproductive nonterminal.
Grammar with_useless_symbol(Grammar grammar, Random& random);

}  // namespace parsecheck
