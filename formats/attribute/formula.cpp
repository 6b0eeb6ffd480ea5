#include "formats/attribute/formula.hpp"

namespace parsecheck {
namespace {

// The formula is put in parentheses if it binds less tightly than `strength`.
std::string formula_text(const AttributeGrammar& grammar, const Formula& formula, int strength) {
  using Kind = Formula::Kind;
  const auto part = [&](std::size_t index, int needed) {
    return formula_text(grammar, formula.parts[index], needed);
  };
  if (formula.kind == Kind::read) return show_occurrence(grammar, formula.occurrence);
  if (formula.kind == Kind::string) return '"' + formula.text + '"';
  const FormulaOperator* const op = operator_of(formula.kind);
  std::string text;
  if (formula.kind == Kind::choice) {
    text = "if " + part(0, 0) + " then " + part(1, 0) + " else " + part(2, 0);
  } else if (op == nullptr) {
    text = formula.kind == Kind::numeral ? "text" : formula.text;
    for (std::size_t i = 0; i < formula.parts.size(); ++i)
      text += (i > 0 ? ", " : "(") + part(i, 0);
    return formula.parts.empty() ? text : text + ')';
  } else if (op->arity == 1) {
    text = (formula.kind == Kind::negation ? "not " : "-") + part(0, op->strength);
  } else {
    const int leans_right = formula.kind == Kind::power ? 1 : 0;
    text = part(0, op->strength + leans_right) + ' ' + std::string(op->spelling) + ' ' +
           part(1, op->strength + 1 - leans_right);
  }
  return (op == nullptr ? 0 : op->strength) < strength ? '(' + text + ')' : text;
}

}  // namespace

std::span<const FormulaOperator> formula_operators() {
  using Kind = Formula::Kind;
  using enum ValueType;
  static constexpr FormulaOperator operators[] = {
      {Kind::disjunction, "or", 1, 2, boolean, boolean},
      {Kind::conjunction, "and", 2, 2, boolean, boolean},
      {Kind::negation, "not", 3, 1, boolean, boolean},
      {Kind::equal, "==", 4, 2, std::nullopt, boolean},
      {Kind::unequal, "!=", 4, 2, std::nullopt, boolean},
      {Kind::less, "<", 4, 2, number, boolean},
      {Kind::at_most, "<=", 4, 2, number, boolean},
      {Kind::greater, ">", 4, 2, number, boolean},
      {Kind::at_least, ">=", 4, 2, number, boolean},
      {Kind::concatenate, "++", 5, 2, string, string},
      {Kind::add, "+", 6, 2, number, number},
      {Kind::subtract, "-", 6, 2, number, number},
      {Kind::multiply, "*", 7, 2, number, number},
      {Kind::divide, "/", 7, 2, number, number},
      {Kind::negate, "-", 8, 1, number, number},
      {Kind::power, "^", 9, 2, number, number},
  };
  return operators;
}

const FormulaOperator* operator_of(Formula::Kind kind) {
  const auto found = std::ranges::find(formula_operators(), kind, &FormulaOperator::kind);
  return found == formula_operators().end() ? nullptr : &*found;
}

ValueType type_of(const AttributeGrammar& grammar, const Formula& formula) {
  switch (formula.kind) {
    case Formula::Kind::number:
      return ValueType::number;
    case Formula::Kind::boolean:
      return ValueType::boolean;
    case Formula::Kind::string:
    case Formula::Kind::numeral:
      return ValueType::string;
    case Formula::Kind::node:
      return ValueType::tree;
    case Formula::Kind::read:
      return grammar.attributes[formula.occurrence.attribute].type;
    case Formula::Kind::choice:
      return type_of(grammar, formula.parts[1]);
    default:
      return operator_of(formula.kind)->result;
  }
}

std::string show_occurrence(const AttributeGrammar& grammar, Occurrence occurrence) {
  return grammar.attributes[occurrence.attribute].name + '.' + std::to_string(occurrence.position);
}

std::string show_formula(const AttributeGrammar& grammar, const Formula& formula) {
  return formula_text(grammar, formula, 0);
}

}  // namespace parsecheck
