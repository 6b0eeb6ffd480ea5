#pragma once

#include "formats/json/json.hpp"
#include "model/expression.hpp"

namespace parsecheck {

// The "tree" of docs/protocol-regex.md, from which an adapter writes its tool's own syntax.
Json expression_tree(const Expression& expression);

}  // namespace parsecheck
