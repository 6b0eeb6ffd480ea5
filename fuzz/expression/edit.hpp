#pragma once

#include <cstdint>
#include <vector>

#include "fuzz/nodes.hpp"
#include "model/expression.hpp"

namespace parsecheck {

// The nodes that one use of expressions allows. The enumerator, the mutator and the shrinker bring
// in no others. They treat a leaf as a whole, and never look inside one.
struct AllowedNodes {
  // Leaf number n of a supply of interchangeable ones, such as the bytes a, b, c… of a pattern.
  Expression (*letter)(std::size_t n) = nullptr;
  // The other leaves. The empty sequence ε is allowed only if it is listed here.
  std::vector<Expression> leaves{};
  // The inner nodes, without their parts. There is at least one.
  std::vector<Expression> operators{};
  // Whether a repeat may have other counts than those among the operators.
  bool any_counts = false;

  bool allows_empty() const;
  // Looks at the kind and the counts of an inner node, and not at its parts.
  bool allows_operator(const Expression& node) const;
};

// A repeat without its part.
Expression repeat_operator(std::uint32_t min, std::uint32_t max);
Expression repeated(Expression part, std::uint32_t min, std::uint32_t max);
// A sequence or a choice. As in a pattern that was read, a single part stands for itself.
Expression joined(Expression::Kind kind, std::vector<Expression> parts);

// The number of nodes once counted repeats are written out.
std::uint64_t unrolled_size(const Expression& expression);

}  // namespace parsecheck
