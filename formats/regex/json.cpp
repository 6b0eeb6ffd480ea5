#include "formats/regex/json.hpp"

#include <nlohmann/json.hpp>

#include "formats/regex/regex_parts.hpp"

namespace parsecheck {

Json pattern_tree(const Regex& regex) {
  using Kind = Regex::Kind;
  constexpr std::array names{"bytes", "sequence", "choice", "repeat", "start", "end"};
  Json node = {{"kind", names.at(static_cast<std::size_t>(regex.kind))}};
  if (regex.kind == Kind::repeat) {
    node["min"] = regex.min;
    node["max"] = regex.max == Regex::unbounded ? Json() : Json(regex.max);
  }
  if (regex.kind == Kind::bytes) {
    node["ranges"] = byte_ranges(regex.bytes);
  } else if (regex.kind < Kind::text_start) {
    Json& parts = node["parts"] = Json::array();
    for (const Regex& part : regex.parts) parts.push_back(pattern_tree(part));
  }
  return node;
}

}  // namespace parsecheck
