#pragma once

#include <span>

#include "formats/json/field.hpp"
#include "model/expression.hpp"

namespace parsecheck {

// The "tree" of docs/tools/protocol-regex.md, from which an adapter writes its tool's own syntax.
// `names` are those of the symbols.
Json expression_tree(const Expression& expression, std::span<const std::string> names = {});

// "start" and "rules", and if there are terminals, also "terminals" and "nonterminals".
Json expression_grammar_to_json(const ExpressionGrammar& grammar);
// Reads any node that a grammar may have. The caller checks that its kind of case allows them.
ExpressionGrammar expression_grammar_from_json(const JsonField& field);

}  // namespace parsecheck
