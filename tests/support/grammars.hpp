#pragma once

#include <string>
#include <vector>

#include "model/grammar.hpp"
#include "model/sets.hpp"

namespace parsecheck::tests {

// A .bnf text in which "; " also ends a line: "%left a; S -> a S | ε; A -> b".
Grammar grammar_of(std::string text);

// These throw on a name that the grammar does not have. A word is "a b c", or "" for ε.
Symbol symbol_of(const Grammar& grammar, const std::string& name);
Word word_of(const Grammar& grammar, const std::string& text);
WordSet words_of(const Grammar& grammar, const std::vector<std::string>& texts);

GrammarCase case_of(const std::string& grammar, const std::vector<std::string>& inputs = {},
                    std::size_t k = 1);

}  // namespace parsecheck::tests
