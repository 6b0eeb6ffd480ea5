#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "formats/grammar/grammar_file.hpp"
#include "formats/json/field.hpp"
#include "formats/text/text.hpp"
#include "model/ebnf.hpp"

namespace parsecheck {

// Operators by their names in "hello": optional, star, plus, counts and groups.
using OperatorNames = std::set<std::string_view>;

// The operator that a node is where it stands, or an empty name. The root has no `parent`.
std::string_view operator_of(const Expression& node, const Expression* parent);
OperatorNames operators_in(const ExpressionGrammar& grammar);

// A grammar without rules, for the functions that read and show words.
Grammar terminals_alone(const ExpressionGrammar& grammar);

Json ebnf_grammar_to_json(const ExpressionGrammar& grammar);
Json ebnf_word_to_json(const ExpressionGrammar& grammar, const Word& word);
Json ebnf_tree_to_json(const ExpressionGrammar& grammar, const EbnfTree& tree);
// Nothing if it is not [rule, child...] with the rules and terminals of this grammar.
std::optional<EbnfTree> ebnf_tree_from_json(const ExpressionGrammar& grammar, const Json& json);
std::string show_ebnf_tree(const ExpressionGrammar& grammar, const EbnfTree& tree);  // S(a A())

EbnfCase ebnf_case_from_json(const JsonField& field);
Json json_of(const EbnfCase& subject);
std::vector<Field> fields_of(const EbnfCase& subject);

// The file's rules with their operators, over the terminals of its plain grammar. Nothing if its
// format has no operators.
std::optional<ExpressionGrammar> grammar_as_written(const GrammarFile& file);

}  // namespace parsecheck
