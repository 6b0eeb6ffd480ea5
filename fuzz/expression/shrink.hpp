#pragma once

#include <functional>
#include <vector>

#include "fuzz/expression/edit.hpp"

namespace parsecheck {

using ExpressionEdit = std::function<void(Expression&)>;

// Edits that may make this node simpler, with the largest changes first: fewer parts, one part
// instead of the whole, smaller counts, a plain leaf. Each is to be applied to a copy of the node.
std::vector<ExpressionEdit> simplifications(const Expression& node, const AllowedNodes& allowed);

}  // namespace parsecheck
