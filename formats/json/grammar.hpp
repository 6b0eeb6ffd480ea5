#pragma once

#include <string>
#include "formats/json/field.hpp"
#include "model/grammar.hpp"
#include "model/sets.hpp"
#include "model/tree.hpp"

namespace parsecheck {

Grammar grammar_from_json(const JsonField& field);
// A nonterminal that has the name of a terminal gets a number after it.
Json grammar_to_json(const Grammar& grammar);

// A word is a list of terminal names.
Word word_from_json(const Grammar& grammar, const JsonField& field);
Json word_to_json(const Grammar& grammar, const Word& word);

// [0,"a",[1]] on one line. It is text because a Json value cannot be a million levels deep.
std::string tree_to_json_text(const Grammar& grammar, const Tree& tree);

}  // namespace parsecheck
