#include "fuzz/expression/expression.hpp"

#include <algorithm>
#include <utility>

namespace parsecheck {

bool AllowedNodes::allows_empty() const { return std::ranges::count(leaves, Expression{}) > 0; }

bool AllowedNodes::allows_operator(const Expression& node) const {
  return std::ranges::any_of(operators, [&](const Expression& listed) {
    return listed.kind == node.kind &&
           (any_counts || (listed.min == node.min && listed.max == node.max));
  });
}

Expression repeat_operator(std::uint32_t min, std::uint32_t max) {
  return {.kind = Expression::Kind::repeat, .min = min, .max = max};
}

Expression repeated(Expression part, std::uint32_t min, std::uint32_t max) {
  return {.kind = Expression::Kind::repeat, .parts = {std::move(part)}, .min = min, .max = max};
}

Expression joined(Expression::Kind kind, std::vector<Expression> parts) {
  if (parts.empty()) return {};
  return parts.size() == 1 ? std::move(parts[0])
                           : Expression{.kind = kind, .parts = std::move(parts)};
}

std::uint64_t unrolled_size(const Expression& expression) {
  constexpr std::uint64_t huge = std::uint64_t{1} << 30;
  std::uint64_t inner = 0;
  for (const Expression& part : expression.parts) inner += unrolled_size(part);
  const std::uint32_t copies =
      expression.max == Expression::unbounded ? expression.min : expression.max;
  return std::min(huge, 1 + std::min(huge, inner) * std::max(1U, copies));
}

}  // namespace parsecheck
