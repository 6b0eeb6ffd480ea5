// Computes the attribute values of a tree with no plan of evaluation: it solves any equation whose
// inputs are known, until none is left. If some equations never become solvable, they depend on
// each other, and the tree is circular.

#include "reference/attribute/attribute.hpp"

#include <gmpxx.h>

#include <map>

#include "reference/ll/ll.hpp"
#include "reference/lr/lr.hpp"

namespace parsecheck::reference {
namespace {

// Values are held as text. Equal values have equal texts, so comparing texts compares values.
class EquationSolver {
 public:
  EquationSolver(ValueLimits limits, Budget& budget) : limits_(limits), budget_(budget) {}

  // Solves each equation whose right side is known, until no more can be solved. Returns whether
  // all were.
  bool solve(std::vector<InstanceEquation> unsolved) {
    const auto try_to_solve = [&](const InstanceEquation& each) {
      for (const Occurrence read : reads_of(each.equation->formula)) {
        budget_.spend(24);
        if (!known_.contains(each.instance(read))) return false;
      }
      known_[each.instance(each.equation->target)] = value(each.equation->formula, each);
      return true;
    };
    while (std::erase_if(unsolved, try_to_solve) > 0) continue;
    return unsolved.empty();
  }

  const std::map<AttributeInstance, AttributeValue>& known() const { return known_; }

 private:
  using enum Formula::Kind;

  static AttributeValue truth(bool holds) { return {holds ? "true" : "false"}; }
  static std::string unquoted(const std::string& text) { return text.substr(1, text.size() - 2); }

  // Reads a decimal number exactly: 1.25 is 125/100.
  static mpq_class decimal(std::string digits) {
    const std::size_t point = std::min(digits.find('.'), digits.size());
    digits.erase(point, 1);
    mpq_class result(digits + "/1" + std::string(digits.size() - point, '0'), 10);
    result.canonicalize();
    return result;
  }

  AttributeValue value(const Formula& formula, const InstanceEquation& place) {
    budget_.spend(24 + formula.text.size());
    if (formula.kind == number) return {decimal(formula.text).get_str()};
    if (formula.kind == boolean) return {formula.text};
    if (formula.kind == string) return {'"' + formula.text + '"'};
    if (formula.kind == read) {
      const AttributeValue& found = known_.at(place.instance(formula.occurrence));
      budget_.spend(found.text.size() / 4);
      return found;
    }
    std::vector<std::string> operands;
    for (const Formula& part : formula.parts) {
      const AttributeValue operand = value(part, place);
      if (operand.undefined != Undefined::no) return operand;
      if (formula.kind == choice)
        return value(formula.parts[operand == truth(true) ? 1 : 2], place);
      operands.push_back(operand.text);
    }
    return applied(formula, operands);
  }

  AttributeValue applied(const Formula& formula, const std::vector<std::string>& operands) {
    const Formula::Kind kind = formula.kind;
    if (kind == node) {
      std::string children;
      for (const std::string& child : operands) children += (children.empty() ? "(" : ", ") + child;
      return limited(formula.text + children + (children.empty() ? "" : ")"));
    }
    const std::string& left = operands.front();
    const std::string& right = operands.back();
    if (kind == numeral) return limited('"' + left + '"');
    if (kind == concatenate) return limited('"' + unquoted(left) + unquoted(right) + '"');
    if (kind == equal) return truth(left == right);
    if (kind == unequal) return truth(left != right);
    if (kind == negation) return truth(left == "false");
    if (kind == conjunction) return truth(left == "true" && right == "true");
    if (kind == disjunction) return truth(left == "true" || right == "true");
    const std::size_t digits = left.size() + right.size();
    budget_.spend(100 + 4 * digits + digits * digits / 2'000);
    return computed(kind, mpq_class(left), mpq_class(right));
  }

  AttributeValue computed(Formula::Kind kind, const mpq_class& left, const mpq_class& right) {
    if (kind == less) return truth(left < right);
    if (kind == at_most) return truth(left <= right);
    if (kind == greater) return truth(left > right);
    if (kind == at_least) return truth(left >= right);
    if (kind == negate) return limited(mpq_class(-left));
    if (kind == add) return limited(mpq_class(left + right));
    if (kind == subtract) return limited(mpq_class(left - right));
    if (kind == multiply) return limited(mpq_class(left * right));
    if (kind == power) return raised(left, right);
    if (right == 0) return {"", Undefined::division_by_zero};
    return limited(mpq_class(left / right));
  }

  // b^0 = 1, b^(n+1) = b^n · b and b^-n = (1/b)^n. The powers of 0, 1 and -1 repeat; others grow.
  AttributeValue raised(const mpq_class& base, const mpq_class& exponent) {
    if (exponent.get_den() != 1) return {"", Undefined::fractional_exponent};
    if (exponent < 0 && base == 0) return {"", Undefined::division_by_zero};
    const mpq_class factor = exponent < 0 ? mpq_class(1 / base) : base;
    mpz_class times = abs(exponent.get_num());
    if (times > 2 && (base == 0 || abs(base) == 1)) times = 2 + times % 2;
    mpq_class product = 1;
    for (; times > 0 && fits(product); --times) {
      budget_.spend(40 + bits(product) / 64 * (1 + bits(factor) / 64));
      product *= factor;
    }
    return limited(product);
  }

  static std::size_t bits(const mpq_class& value) {
    return std::max(mpz_sizeinbase(value.get_num_mpz_t(), 2),
                    mpz_sizeinbase(value.get_den_mpz_t(), 2));
  }
  bool fits(const mpq_class& value) const { return bits(value) <= limits_.bits; }

  AttributeValue limited(const mpq_class& value) const {
    if (!fits(value)) return {"", Undefined::too_large};
    return {value.get_str()};
  }
  AttributeValue limited(const std::string& text) const {
    if (text.size() > limits_.bytes) return {"", Undefined::too_large};
    return {text};
  }

  ValueLimits limits_;
  Budget& budget_;
  std::map<AttributeInstance, AttributeValue> known_;
};

OnePass parse_and_solve(const AttributeGrammar& grammar, const WordRunner& parse) {
  if (!parse) return {};
  return [&grammar, parse](const Word& word, ValueLimits limits,
                           Budget& budget) -> std::optional<NodeValues> {
    const std::optional<Tree> tree = parse(word, budget).tree;
    if (!tree) return std::nullopt;
    return evaluate(grammar, *tree, Wanted::root, limits, budget).value().at(0);
  };
}

}  // namespace

std::optional<Decoration> evaluate(const AttributeGrammar& grammar, const Tree& tree, Wanted wanted,
                                   ValueLimits limits, Budget& budget) {
  EquationSolver solver(limits, budget);
  if (!solver.solve(equations_of(grammar, tree, budget))) return std::nullopt;
  Decoration decoration(wanted == Wanted::root ? 1 : tree.rules.size());
  for (const auto& [instance, value] : solver.known()) {
    if (instance.node < decoration.size()) decoration[instance.node].push_back(value);
  }
  return decoration;
}

OnePass lr_pass(const AttributeGrammar& grammar, Budget& budget) {
  if (!is_s_attributed(grammar, budget)) return {};
  const LrMethod method = grammar.syntax.precedence.empty() ? LrMethod::lr : LrMethod::lalr;
  return parse_and_solve(grammar, lr_parser(grammar.syntax, method, 1, budget));
}

OnePass ll_pass(const AttributeGrammar& grammar, Budget& budget) {
  if (!grammar.syntax.precedence.empty() || !is_l_attributed(grammar, budget)) return {};
  return parse_and_solve(grammar, ll_parser(grammar.syntax, LlMethod::strong, 1, budget));
}

}  // namespace parsecheck::reference
