#pragma once

#include <string>

#include "model/lr_table.hpp"
#include "model/sets.hpp"
#include "model/tree.hpp"

// Grammar values on one line, for people. Names are quoted where .bnf would need it.
namespace parsecheck {

std::string show_symbol(const Grammar& grammar, Symbol symbol);
std::vector<std::string> show_symbols(const Grammar& grammar);         // all of them
std::string show_word(const Grammar& grammar, const Word& word);       // a b, or ε
std::string show_words(const Grammar& grammar, const WordSet& words);  // {ε, a b}
std::string show_rule(const Grammar& grammar, RuleId rule);            // S -> a S
std::string show_item(const Grammar& grammar, Item item);              // S -> a · S
std::string show_tree(const Grammar& grammar, const Tree& tree);       // S(a S())
// The same, without the nodes whose symbols are hidden.
std::string show_tree(const Grammar& grammar, const Tree& tree, const std::vector<bool>& hidden);

// The text as it is, unless it needs quotes to be seen: it is empty, or has a control character or
// white space at an end.
std::string pasteable(const std::string& text);

// "LR(0)", "SLR(2)", "LALR(1)", "LR(1)".
std::string show_class(LrMethod method, std::size_t k);

}  // namespace parsecheck
