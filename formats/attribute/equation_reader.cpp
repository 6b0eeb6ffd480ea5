#include "formats/attribute/cursor.hpp"

#include <fmt/core.h>

#include <charconv>

#include "formats/answers/grammar_text.hpp"
#include "formats/attribute/formula.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

class EquationReader {
 public:
  EquationReader(AttributeCursor& cursor, const AttributeGrammar& grammar,
                 const AttributeNames& names, RuleId rule)
      : cursor_(cursor), grammar_(grammar), names_(names), rule_(rule) {}

  AttributeEquation read() {
    const std::size_t offset = cursor_.at();
    const Occurrence target = occurrence();
    const Attribute& attribute = grammar_.attributes[target.attribute];
    if (!is_defined_here(grammar_, target)) {
      throw cursor_.error_at(
          offset, fmt::format("'{}' is {}, so a rule defines it only for its {} side",
                              attribute.name, attribute.inherited ? "inherited" : "synthesized",
                              attribute.inherited ? "right" : "left"));
    }
    cursor_.expect("=");
    Term value = term(0);
    require(value, attribute.type);
    return {target, std::move(value.formula)};
  }

 private:
  using Kind = Formula::Kind;

  struct Term {
    Formula formula;
    std::size_t offset;
    std::size_t depth = 1;
  };

  Occurrence occurrence() {
    const std::size_t offset = cursor_.at();
    const std::size_t point = cursor_.token().find('.');
    if (!cursor_.is_word() || point == std::string_view::npos) {
      throw cursor_.unexpected("an attribute with its position, such as value.0");
    }
    const std::string_view token = cursor_.take();
    const std::string_view name = token.substr(0, point);
    if (!names_.contains(name)) {
      std::vector<std::string> known;
      for (const Attribute& attribute : grammar_.attributes) known.push_back(attribute.name);
      throw cursor_.error_at(offset, fmt::format("the attribute '{}' is not declared.{}",
                                                 clipped(name, 60), suggestion(name, known)));
    }
    Occurrence found{names_.at(name)};
    const Rule& rule = grammar_.syntax.rules[rule_];
    if (std::from_chars(&token[point + 1], token.end(), found.position).ec != std::errc() ||
        found.position > rule.rhs.size()) {
      throw cursor_.error_at(
          offset, fmt::format("the last position of {} is {}", shown_rule(), rule.rhs.size()));
    }
    if (!grammar_.attributes[found.attribute].belongs_to(found.symbol_in(rule))) {
      throw cursor_.error_at(
          offset,
          fmt::format("position {} of {} is {}, which has no attribute '{}'", found.position,
                      shown_rule(), show_symbol(grammar_.syntax, found.symbol_in(rule)), name));
    }
    return found;
  }

  std::string shown_rule() const { return clipped(show_rule(grammar_.syntax, rule_), 100); }

  void require(const Term& given, ValueType wanted) const {
    const ValueType type = type_of(grammar_, given.formula);
    if (type == wanted) return;
    throw cursor_.error_at(given.offset, fmt::format("expected a {}, but this is a {}",
                                                     name_of(wanted), name_of(type)));
  }

  void limit_depth(std::size_t depth, std::size_t offset) const {
    if (depth <= max_formula_depth) return;
    throw cursor_.error_at(offset, "the formula nests deeper than the limit of " +
                                       counted(max_formula_depth, "level"));
  }

  void adopt(Term& whole, Term part, std::optional<ValueType> wanted) const {
    if (wanted) require(part, *wanted);
    whole.depth = std::max(whole.depth, part.depth + 1);
    limit_depth(whole.depth, part.offset);
    whole.formula.parts.push_back(std::move(part.formula));
  }

  const FormulaOperator* next_operator(std::size_t arity) const {
    for (const FormulaOperator& op : formula_operators()) {
      if (op.arity == arity && op.spelling == cursor_.token()) return &op;
    }
    return nullptr;
  }

  // Precedence climbing: takes the operators that bind at least so strongly.
  Term term(int strength) {
    limit_depth(++nesting_, cursor_.at());
    Term left = operand();
    for (const FormulaOperator* op; (op = next_operator(2)) && op->strength >= strength;) {
      cursor_.take();
      const ValueType operands = op->operands.value_or(type_of(grammar_, left.formula));
      Term whole{{op->kind}, left.offset};
      adopt(whole, std::move(left), operands);
      adopt(whole, term(op->strength + (op->kind == Kind::power ? 0 : 1)), operands);
      left = std::move(whole);
    }
    --nesting_;
    return left;
  }

  Term operand() {
    Term whole{{}, cursor_.at()};
    if (const FormulaOperator* op = next_operator(1)) {
      cursor_.take();
      whole.formula.kind = op->kind;
      adopt(whole, term(op->strength), op->operands);
    } else if (cursor_.accept("(")) {
      whole = term(0);
      cursor_.expect(")");
    } else if (cursor_.accept("if")) {
      whole.formula.kind = Kind::choice;
      adopt(whole, term(0), ValueType::boolean);
      cursor_.expect("then");
      adopt(whole, term(0), std::nullopt);
      cursor_.expect("else");
      adopt(whole, term(0), type_of(grammar_, whole.formula));
    } else if (cursor_.accept("text")) {
      whole.formula.kind = Kind::numeral;
      cursor_.expect("(");
      adopt(whole, term(0), ValueType::number);
      cursor_.expect(")");
    } else {
      whole.formula = atom();
      if (whole.formula.kind == Kind::node && cursor_.accept("(") && !cursor_.accept(")")) {
        do adopt(whole, term(0), std::nullopt);
        while (cursor_.accept(","));
        cursor_.expect(")");
      }
    }
    return whole;
  }

  Formula atom() {
    const std::string_view token = cursor_.token();
    const auto spelt = [&](Kind kind, std::string_view text) {
      cursor_.take();
      return Formula{kind, {}, std::string(text)};
    };
    if (token == "true" || token == "false") return spelt(Kind::boolean, token);
    if (token.starts_with('"')) return spelt(Kind::string, token.substr(1, token.size() - 2));
    if (cursor_.is_number()) {
      if (token.size() <= max_literal_digits) return spelt(Kind::number, token);
      throw cursor_.unexpected("a number of at most " + counted(max_literal_digits, "digit"));
    }
    if (!cursor_.is_word()) throw cursor_.unexpected("a value");
    const bool is_label = token[0] >= 'A' && token[0] <= 'Z' && !names_.contains(token) &&
                          token.find('.') == std::string_view::npos;
    return is_label ? spelt(Kind::node, token) : Formula{Kind::read, {}, {}, occurrence()};
  }

  AttributeCursor& cursor_;
  const AttributeGrammar& grammar_;
  const AttributeNames& names_;
  RuleId rule_;
  std::size_t nesting_ = 0;
};

}  // namespace

AttributeEquation read_equation(AttributeCursor& cursor, const AttributeGrammar& grammar,
                                const AttributeNames& names, RuleId rule) {
  return EquationReader(cursor, grammar, names, rule).read();
}

}  // namespace parsecheck
