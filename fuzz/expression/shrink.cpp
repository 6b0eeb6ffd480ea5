#include "fuzz/expression/expression.hpp"

#include <algorithm>

#include "fuzz/shrink_step.hpp"

namespace parsecheck {
namespace {

using Kind = Expression::Kind;

void simplify_repeat(const Expression& node, const AllowedNodes& allowed,
                     std::vector<ExpressionEdit>& edits) {
  const auto set = [&](std::uint32_t min, std::uint32_t max) {
    min = std::min(min, max);
    if (!allowed.allows_operator(repeat_operator(min, max))) return;
    edits.emplace_back([=](Expression& it) { it = repeated(it.parts[0], min, max); });
  };
  set(0, Expression::unbounded);
  set(0, 1);
  set(1, Expression::unbounded);
  const bool open = node.max == Expression::unbounded;
  for (std::uint32_t cut = node.min; cut > 0; cut /= 2) {
    set(node.min - cut, open ? node.max : node.max - cut);
    set(node.min - cut, node.max);
  }
  for (std::uint32_t cut = open ? 0 : node.max - node.min; cut > 0; cut /= 2) {
    set(node.min, node.max - cut);
  }
}

// A defect in how a tool factors out common parts shows only while the alternatives are alike. So
// this removes the same positions from all of them at once.
void shorten_alternatives(const Expression& node, const AllowedNodes& allowed,
                          std::vector<ExpressionEdit>& edits) {
  const auto length = [](const Expression& part) {
    return part.kind == Kind::sequence ? part.parts.size() : 0;
  };
  const std::size_t shortest = length(std::ranges::min(node.parts, {}, length));
  if (shortest == 1 && !allowed.allows_empty()) return;
  for (const Slice slice : slices_of(shortest)) {
    edits.emplace_back([=](Expression& it) {
      for (Expression& part : it.parts) {
        slice.erase_from(part.parts);
        part = joined(Kind::sequence, part.parts);
      }
    });
  }
}

}  // namespace

std::vector<ExpressionEdit> simplifications(const Expression& node, const AllowedNodes& allowed) {
  std::vector<ExpressionEdit> edits;
  const std::size_t count = node.parts.size();
  for (const Slice slice : slices_of(count > 2 ? count : 0)) {
    edits.emplace_back([=](Expression& it) {
      slice.erase_from(it.parts);
      it = joined(it.kind, it.parts);
    });
  }
  for (std::size_t i = 0; i < count && count <= 16; ++i) {
    edits.emplace_back([=](Expression& it) { it = Expression(it.parts[i]); });
    if (Expression::arity(node.kind) == 1 || node.parts[i].kind != node.kind) continue;
    // A list inside a list of the same kind is spliced in.
    edits.emplace_back([=](Expression& it) {
      const std::vector<Expression> inner = it.parts[i].parts;
      const auto place = it.parts.erase(it.parts.begin() + static_cast<std::ptrdiff_t>(i));
      it.parts.insert(place, inner.begin(), inner.end());
      it = joined(it.kind, it.parts);
    });
  }
  if (node.kind == Kind::choice) shorten_alternatives(node, allowed, edits);
  if (node.kind == Kind::repeat) simplify_repeat(node, allowed, edits);
  for (const Expression& leaf : {allowed.letter(0), allowed.letter(1)}) {
    edits.emplace_back([=](Expression& it) { it = leaf; });
  }
  if (allowed.allows_empty()) edits.emplace_back([](Expression& it) { it = {}; });
  return edits;
}

}  // namespace parsecheck
