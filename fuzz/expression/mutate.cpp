#include "fuzz/expression/expression.hpp"

#include <algorithm>
#include <utility>

namespace parsecheck {
namespace {

using Kind = Expression::Kind;

std::vector<const Expression*> operators_of_arity(const AllowedNodes& allowed, std::size_t arity) {
  std::vector<const Expression*> found;
  for (const Expression& node : allowed.operators) {
    if (Expression::arity(node.kind) == arity) found.push_back(&node);
  }
  return found;
}

// Leaves other than ε come from the style or from the expression itself, so they need no check.
bool is_allowed(const Expression& node, const AllowedNodes& allowed) {
  if (node.parts.empty()) return node.kind != Kind::sequence || allowed.allows_empty();
  return allowed.allows_operator(node) &&
         std::ranges::all_of(node.parts,
                             [&](const Expression& part) { return is_allowed(part, allowed); });
}

Expression random_repeat_operator(std::uint32_t counted_percent, Random& random) {
  if (random.percent(counted_percent)) {
    const std::uint32_t min = random.below(random.percent(85) ? 3 : 6);
    return repeat_operator(min, random.percent(20) ? Expression::unbounded : min + random.below(3));
  }
  const std::uint32_t shape = random.below(4);
  return repeat_operator(shape == 0 ? 1 : 0, shape == 1 ? 1 : Expression::unbounded);
}

// Puts the part under an allowed one-part node, if there is any.
Expression wrapped_at_random(Expression part, const ExpressionStyle& style, Random& random) {
  const std::vector<const Expression*> wrappers = operators_of_arity(style.allowed, 1);
  if (wrappers.empty()) return part;
  const bool only_repeats = std::ranges::all_of(
      wrappers, [](const Expression* node) { return node->kind == Kind::repeat; });
  Expression node = random_repeat_operator(style.counted_percent, random);
  if (!style.allowed.allows_operator(node) || (!only_repeats && random.percent(50))) {
    node = *random.pick(wrappers);
  }
  node.parts.push_back(std::move(part));
  return node;
}

}  // namespace

Expression random_expression(const ExpressionStyle& style, std::uint32_t size, Random& random) {
  if (size <= 1) return style.random_leaf(random);
  const std::vector<const Expression*> lists = operators_of_arity(style.allowed, 2);
  if (size == 2 || lists.empty() || random.percent(28)) {
    return wrapped_at_random(random_expression(style, size - 1, random), style, random);
  }
  Kind kind = random.percent(60) ? Kind::sequence : Kind::choice;
  if (!style.allowed.allows_operator({kind})) kind = random.pick(lists)->kind;
  std::vector<Expression> parts;
  for (std::uint32_t left = size - 1; left > 0;) {
    const std::uint32_t most = parts.empty() ? left - 1 : left;
    const std::uint32_t taken =
        !parts.empty() && random.percent(50) ? left : random.between(1, most);
    Expression part = random_expression(style, taken, random);
    if (part.kind == kind && !part.parts.empty() && random.percent(85)) {
      parts.insert(parts.end(), part.parts.begin(), part.parts.end());
    } else {
      parts.push_back(std::move(part));
    }
    left -= taken;
  }
  return joined(kind, std::move(parts));
}

Expression mutated(Expression expression, const ExpressionStyle& style, Random& random) {
  const std::vector<Expression*> nodes = nodes_of(expression);
  const Expression& donor = *random.pick(nodes);
  Expression& place = *random.pick(nodes);
  Expression fresh =
      random.percent(30) ? donor : random_expression(style, random.between(1, 3), random);
  Expression node = place;
  const std::uint32_t edit = random.below(8);
  if (edit == 0 && !node.parts.empty()) {
    node = Expression(random.pick(node.parts));
  } else if (edit == 1) {
    node = wrapped_at_random(node.kind == Kind::repeat ? node.parts[0] : node, style, random);
  } else if (edit == 2) {
    restate(node, random);
  } else if (edit <= 5) {
    std::vector<Expression> parts{node, std::move(fresh)};
    random.shuffle(parts);
    node = joined(edit == 3 ? Kind::choice : Kind::sequence, std::move(parts));
  } else {
    node = std::move(fresh);
  }
  if (is_allowed(node, style.allowed)) place = std::move(node);
  return expression;
}

Expression grafted(Expression host, const Expression& donor, Random& random) {
  const std::vector<Expression*> places = nodes_of(host);
  const std::vector<const Expression*> grafts = nodes_of(donor);
  *random.pick(places) = *random.pick(grafts);
  return host;
}

void restate(Expression& node, Random& random) {
  const Expression old = node;
  if (old.kind == Kind::choice) {
    random.shuffle(node.parts);
  } else if (old.kind == Kind::repeat && old.max > 0) {
    const std::uint32_t max = old.max == Expression::unbounded ? old.max : old.max - 1;
    node = {.parts = {old.parts[0], repeated(old.parts[0], std::max(old.min, 1U) - 1, max)}};
    if (old.min == 0) node = joined(Kind::choice, {node, {}});
  } else {
    node = random.percent(50) ? joined(Kind::choice, {old, old}) : repeated(old, 1, 1);
  }
}

}  // namespace parsecheck
