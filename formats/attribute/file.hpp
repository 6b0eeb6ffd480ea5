#pragma once

#include "formats/json/field.hpp"
#include "formats/text/source.hpp"
#include "formats/text/text.hpp"
#include "model/attribute_grammar.hpp"

// A .bnf file with two more kinds of line: declarations of attributes, and under each rule its
// equations.
//
//   %synthesized value: number for S
//   S -> a S
//     value.0 = value.2 + 1

namespace parsecheck {

inline constexpr std::size_t max_attribute_file_bytes = std::size_t{4} << 20;

// Throws InputError unless the grammar is complete and well typed.
AttributeGrammar read_attribute_grammar(const Source& source);

// The text reads back as the same grammar, if the nonterminals are numbered in the order of their
// first rules.
std::string write_attribute_grammar(const AttributeGrammar& grammar);

// {"attribute_grammar": [line, …], "trees": [[0, 2, 1], …]}. A tree is its rules in preorder.
AttributeCase attribute_case_from_json(const JsonField& field);
Json json_of(const AttributeCase& subject);

std::vector<Field> fields_of(const AttributeCase& subject);

}  // namespace parsecheck
