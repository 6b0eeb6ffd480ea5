#include "oracle/attribute/attribute.hpp"

#include "formats/attribute/decoration.hpp"

namespace parsecheck {
namespace {

void add_formula_traits(const Formula& formula, Traits& traits) {
  using Kind = Formula::Kind;
  if (formula.kind == Kind::divide) traits.insert({"quotient"});
  if (formula.kind == Kind::power) traits.insert({"power"});
  if (formula.kind == Kind::choice) traits.insert({"conditional value"});
  if (formula.kind == Kind::string || formula.kind == Kind::numeral)
    traits.insert({"string value"});
  if (formula.kind == Kind::node) traits.insert({"tree value"});
  for (const Formula& part : formula.parts) add_formula_traits(part, traits);
}

}  // namespace

Description describe(const AttributeCase& subject) {
  const AttributeGrammar& grammar = subject.grammar;
  Description description;
  std::size_t size = grammar.syntax.rules.size();
  for (const std::vector<AttributeEquation>& equations : grammar.equations) {
    size += equations.size();
    for (const auto& [target, formula] : equations) {
      if (target.position > 0) description.shapes.insert({"inherited attribute"});
      add_formula_traits(formula, description.shapes);
    }
  }
  if (size > 400) description.sizes.insert({"large grammar"});
  description.is_small = size <= 16 && subject.inputs.size() <= 1;
  return description;
}

void take_census(const AttributeCase& subject, Counts& counts) {
  const AttributeGrammar& grammar = subject.grammar;
  const AttributeEngine& engine = reference_attribute_engine();
  const auto classify = [&](Budget& budget) {
    auto& passes = counts["one pass"];
    const bool by_lr = engine.lr_pass(grammar, budget) != nullptr;
    const bool by_ll = engine.ll_pass(grammar, budget) != nullptr;
    ++passes[by_lr && by_ll ? "LR and LL" : by_lr ? "LR" : by_ll ? "LL" : "neither"];
    return std::string(narrowest_class(classes_of(grammar, engine, budget)));
  };
  ++counts["attributes"][within(2'000'000, classify).value_or("too large to tell")];
}

}  // namespace parsecheck
