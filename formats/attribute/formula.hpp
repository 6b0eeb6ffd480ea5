#pragma once

#include <span>
#include <string_view>

#include "model/attribute_grammar.hpp"

// The expression language of equations: its operators, its types and its text.
namespace parsecheck {

// The deepest nesting of operators and parentheses. A chain such as a + b + c nests to the left.
inline constexpr std::size_t max_formula_depth = 256;
inline constexpr std::size_t max_literal_digits = 1'000;

struct FormulaOperator {
  Formula::Kind kind;
  std::string_view spelling;
  int strength;  // how tightly it binds, from 1
  std::size_t arity;
  std::optional<ValueType> operands;  // if none, any two of one type
  ValueType result;
};

std::span<const FormulaOperator> formula_operators();
// Null for a literal, an attribute, a tree, `if` and `text`.
const FormulaOperator* operator_of(Formula::Kind kind);

inline constexpr std::string_view type_names[] = {"number", "boolean", "string", "tree"};
inline std::string_view name_of(ValueType type) { return type_names[std::size_t(type)]; }

// The type of a formula. Its operands must have the right types.
ValueType type_of(const AttributeGrammar& grammar, const Formula& formula);

// Whether a rule must have an equation for the occurrence: a synthesized attribute of its left
// side, or an inherited one of its right side.
inline bool is_defined_here(const AttributeGrammar& grammar, Occurrence occurrence) {
  return grammar.attributes[occurrence.attribute].inherited == (occurrence.position > 0);
}

std::string show_occurrence(const AttributeGrammar& grammar, Occurrence occurrence);  // value.1
std::string show_formula(const AttributeGrammar& grammar, const Formula& formula);

}  // namespace parsecheck
