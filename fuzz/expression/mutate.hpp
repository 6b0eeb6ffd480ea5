#pragma once

#include <functional>

#include "fuzz/expression/edit.hpp"
#include "fuzz/random.hpp"

namespace parsecheck {

// What random expressions are made of.
struct ExpressionStyle {
  const AllowedNodes& allowed;
  std::function<Expression(Random&)> random_leaf;
  std::uint32_t counted_percent = 0;  // the share of repeats that get counts instead of * + ?
};

// Has about `size` nodes.
Expression random_expression(const ExpressionStyle& style, std::uint32_t size, Random& random);

// Changes one random node. If the change needs a node that is not allowed, nothing changes.
Expression mutated(Expression expression, const ExpressionStyle& style, Random& random);

// Replaces a random node of the host by a random subexpression of the donor.
Expression grafted(Expression host, const Expression& donor, Random& random);

// Rewrites the node so that it stands for the same set of words. It may use any repeat, and ε.
void restate(Expression& node, Random& random);

}  // namespace parsecheck
