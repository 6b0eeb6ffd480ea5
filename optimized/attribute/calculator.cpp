#include "optimized/attribute/calculator.hpp"

#include <gmp.h>

#include <deque>
#include <unordered_map>

namespace parsecheck::optimized {

// Owns the values. The handle of a boolean is 0 or 1, that of a number indexes `numbers_`, and that
// of a string or a tree indexes `ropes_`. The rope of a string leaves out its quotes.
class Calculator::Store {
 public:
  Store(ValueLimits limits, Budget& budget) : limits_(limits), budget_(budget) {}
  Store(const Store&) = delete;
  ~Store() {
    for (Rational& each : numbers_) mpq_clear(&each);
  }

  Value compute(const Formula& formula, const Lookup& lookup) {
    budget_.spend(4);
    if (formula.kind == Kind::read) return lookup(formula.occurrence);
    if (formula.kind == Kind::number) return literal(formula);
    if (formula.kind == Kind::boolean) return truth(formula.text == "true");
    if (formula.kind == Kind::string) return {ValueType::string, {}, leaf(formula.text)};
    if (formula.kind == Kind::node) return construct(formula, lookup);
    const Value left = compute(formula.parts[0], lookup);
    if (left.undefined != Undefined::no) return left;
    if (formula.kind == Kind::choice) return compute(formula.parts[2 - left.handle], lookup);
    const Value right = formula.parts.size() == 1 ? left : compute(formula.parts[1], lookup);
    return right.undefined != Undefined::no ? right : apply(formula.kind, left, right);
  }

  AttributeValue written(Value value) {
    if (value.undefined != Undefined::no) return {{}, value.undefined};
    return {flattened(rope_of(value))};
  }

 private:
  using Kind = Formula::Kind;
  using Handle = std::uint32_t;
  using Rational = std::remove_pointer_t<mpq_ptr>;

  // A text with shared parts: either `text` itself, or the concatenation of `left` and `right`.
  struct Rope {
    std::size_t length = 0;
    std::string_view text{};
    Handle left = 0;
    Handle right = 0;
  };

  static Value truth(bool holds) { return {ValueType::boolean, {}, holds}; }
  static Value undefined(Undefined why) { return {.undefined = why}; }

  Value apply(Kind kind, Value left, Value right) {
    switch (kind) {
      case Kind::numeral:
        return text_value(ValueType::string, rope_of(left));
      case Kind::concatenate:
        return text_value(ValueType::string, joined(left.handle, right.handle));
      case Kind::equal:
      case Kind::unequal:
        return truth(are_equal(left, right) == (kind == Kind::equal));
      case Kind::negation:
        return truth(left.handle == 0);
      case Kind::conjunction:
        return truth(left.handle & right.handle);
      case Kind::disjunction:
        return truth(left.handle | right.handle);
      default:
        return arithmetic(kind, &numbers_[left.handle], &numbers_[right.handle]);
    }
  }

  bool are_equal(Value left, Value right) {
    if (left.handle == right.handle || left.type == ValueType::boolean) {
      return left.handle == right.handle;
    }
    if (left.type == ValueType::number) {
      budget_.spend(limbs(&numbers_[left.handle]));
      return mpq_equal(&numbers_[left.handle], &numbers_[right.handle]) != 0;
    }
    return ropes_[left.handle].length == ropes_[right.handle].length &&
           flattened(left.handle) == flattened(right.handle);
  }

  // Numbers.

  static std::size_t limbs(mpq_srcptr number) {
    return mpz_size(mpq_numref(number)) + mpz_size(mpq_denref(number));
  }
  static std::size_t bits(mpq_srcptr number) {
    return std::max(mpz_sizeinbase(mpq_numref(number), 2), mpz_sizeinbase(mpq_denref(number), 2));
  }
  void pay_for(std::size_t limb_count) {
    budget_.spend(16 + limb_count + limb_count * limb_count / 32);
  }

  mpq_ptr new_number() {
    mpq_init(&numbers_.emplace_back());
    return &numbers_.back();
  }
  Value last_number() const { return {ValueType::number, {}, Handle(numbers_.size() - 1)}; }
  Value limited_number() const {
    return bits(&numbers_.back()) > limits_.bits ? undefined(Undefined::too_large) : last_number();
  }

  Value literal(const Formula& formula) {
    const auto [known, is_new] = literals_.try_emplace(&formula);
    if (!is_new) return known->second;
    pay_for(formula.text.size());
    const mpq_ptr number = new_number();
    bool is_fraction = false;
    for (const char digit : formula.text) {
      if (is_fraction) mpz_mul_ui(mpq_denref(number), mpq_denref(number), 10);
      is_fraction = is_fraction || digit == '.';
      if (digit == '.') continue;
      mpz_mul_ui(mpq_numref(number), mpq_numref(number), 10);
      mpz_add_ui(mpq_numref(number), mpq_numref(number), digit - '0');
    }
    mpq_canonicalize(number);
    return known->second = last_number();
  }

  Value arithmetic(Kind kind, mpq_srcptr left, mpq_srcptr right) {
    pay_for(limbs(left) + limbs(right));
    if (kind == Kind::less) return truth(mpq_cmp(left, right) < 0);
    if (kind == Kind::at_most) return truth(mpq_cmp(left, right) <= 0);
    if (kind == Kind::greater) return truth(mpq_cmp(left, right) > 0);
    if (kind == Kind::at_least) return truth(mpq_cmp(left, right) >= 0);
    if (kind == Kind::power) return power(left, right);
    if (kind == Kind::divide && mpq_sgn(right) == 0) return undefined(Undefined::division_by_zero);
    const mpq_ptr result = new_number();
    if (kind == Kind::negate) mpq_neg(result, left);
    if (kind == Kind::add) mpq_add(result, left, right);
    if (kind == Kind::subtract) mpq_sub(result, left, right);
    if (kind == Kind::multiply) mpq_mul(result, left, right);
    if (kind == Kind::divide) mpq_div(result, left, right);
    return limited_number();
  }

  // The n-th power of a base of b + 1 bits has more than b·n bits, so a result that is far too
  // large is refused without computing it.
  Value power(mpq_srcptr base, mpq_srcptr exponent) {
    const mpz_srcptr times = mpq_numref(exponent);
    if (mpz_cmp_ui(mpq_denref(exponent), 1) != 0) return undefined(Undefined::fractional_exponent);
    if (mpz_sgn(times) < 0 && mpq_sgn(base) == 0) return undefined(Undefined::division_by_zero);
    const std::size_t growth = bits(base) - 1;
    if (growth > 0 && mpz_cmpabs_ui(times, limits_.bits / growth) > 0) {
      return undefined(Undefined::too_large);
    }
    const unsigned long count = growth > 0 || mpz_sgn(times) == 0 ? mpz_get_ui(times)
                                : mpz_odd_p(times)                ? 1
                                                                  : 2;
    pay_for(bits(base) * count / 64);
    const mpq_ptr result = new_number();
    mpz_pow_ui(mpq_numref(result), mpq_numref(base), count);
    mpz_pow_ui(mpq_denref(result), mpq_denref(base), count);
    if (mpz_sgn(times) < 0) mpq_inv(result, result);
    return limited_number();
  }

  // Strings and trees.

  Handle add(Rope rope) {
    budget_.spend(8);
    ropes_.push_back(rope);
    return ropes_.size() - 1;
  }
  Handle leaf(std::string_view text) { return add({text.size(), text}); }

  // No part of a rope is empty, so it has fewer parts than twice its length.
  Handle joined(Handle left, Handle right) {
    if (ropes_[left].length == 0) return right;
    if (ropes_[right].length == 0) return left;
    return add({ropes_[left].length + ropes_[right].length, {}, left, right});
  }

  Handle rope_of(Value value) {
    if (value.type == ValueType::tree) return value.handle;
    if (value.type == ValueType::boolean) return leaf(value.handle == 1 ? "true" : "false");
    if (value.type == ValueType::string) {
      const Handle quote = leaf("\"");
      return joined(joined(quote, value.handle), quote);
    }
    const mpq_srcptr number = &numbers_[value.handle];
    pay_for(4 * limbs(number));
    std::string& digits = numerals_.emplace_back(20 * limbs(number) + 4, '\0');
    return leaf(mpq_get_str(digits.data(), 10, number));
  }

  Value text_value(ValueType type, Handle rope) const {
    const std::size_t length = ropes_[rope].length + (type == ValueType::string ? 2 : 0);
    return length > limits_.bytes ? undefined(Undefined::too_large) : Value{type, {}, rope};
  }

  Value construct(const Formula& formula, const Lookup& lookup) {
    Handle rope = leaf(formula.text);
    for (const Formula& part : formula.parts) {
      const Value child = compute(part, lookup);
      if (child.undefined != Undefined::no) return child;
      rope = joined(rope, leaf(&part == formula.parts.data() ? "(" : ", "));
      rope = joined(rope, rope_of(child));
    }
    return text_value(ValueType::tree, formula.parts.empty() ? rope : joined(rope, leaf(")")));
  }

  std::string flattened(Handle whole) {
    budget_.spend(8 + ropes_[whole].length);
    std::string text;
    text.reserve(ropes_[whole].length);
    for (std::vector<Handle> stack{whole}; !stack.empty();) {
      const Rope& rope = ropes_[stack.back()];
      stack.pop_back();
      text += rope.text;
      if (rope.text.size() < rope.length) stack.insert(stack.end(), {rope.right, rope.left});
    }
    return text;
  }

  ValueLimits limits_;
  Budget& budget_;
  std::deque<Rational> numbers_;
  std::deque<std::string> numerals_;
  std::vector<Rope> ropes_;
  std::unordered_map<const Formula*, Value> literals_;
};

Calculator::Calculator(ValueLimits limits, Budget& budget)
    : store_(std::make_unique<Store>(limits, budget)) {}

Calculator::~Calculator() = default;

Calculator::Value Calculator::compute(const Formula& formula, const Lookup& lookup) {
  return store_->compute(formula, lookup);
}

NodeValues Calculator::written(const Value* first, std::size_t count) {
  NodeValues values;
  for (std::size_t i = 0; i < count; ++i) values.push_back(store_->written(first[i]));
  return values;
}

}  // namespace parsecheck::optimized
