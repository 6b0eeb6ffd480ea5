#pragma once

#include <vector>

#include "fuzz/random.hpp"
#include "model/grammar.hpp"

// Makes a grammar large in one way. Each mostly keeps its class; the caller checks.
namespace parsecheck {

// The parts side by side under a new start symbol, each behind a terminal of its own. With
// `apart` they share no terminal.
Grammar united(const std::vector<Grammar>& parts, bool apart);

// A run of terminals is put into one rule.
Grammar with_long_rule(Grammar grammar, std::uint32_t length, Random& random);

// Part of a rule, perhaps an empty one, is reached through a chain of nonterminals. The rules of
// the chain are listed top down or bottom up: a fixed point needs many passes for one of the two.
Grammar with_chain(Grammar grammar, std::uint32_t length, Random& random);

// A row of symbols that are each optional is put into one rule.
Grammar with_optional_row(Grammar grammar, std::uint32_t length, Random& random);

// Adds an unreachable or unproductive nonterminal.
Grammar with_useless_symbol(Grammar grammar, Random& random);

}  // namespace parsecheck
