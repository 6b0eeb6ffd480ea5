#include "formats/expression/json.hpp"

#include <array>
#include <nlohmann/json.hpp>

#include "formats/regex/regex_parts.hpp"

namespace parsecheck {

Json expression_tree(const Expression& expression) {
  using Kind = Expression::Kind;
  // In the order of Kind.
  constexpr std::array names{"bytes", "sequence", "choice", "repeat", "start", "end"};
  Json node = {{"kind", names.at(static_cast<std::size_t>(expression.kind))}};
  if (expression.kind == Kind::bytes) node["ranges"] = byte_ranges(expression.bytes);
  if (expression.kind == Kind::repeat) {
    node["min"] = expression.min;
    node["max"] = expression.max == Expression::unbounded ? Json() : Json(expression.max);
  }
  if (Expression::arity(expression.kind) > 0) {
    Json& parts = node["parts"] = Json::array();
    for (const Expression& part : expression.parts) parts.push_back(expression_tree(part));
  }
  return node;
}

}  // namespace parsecheck
