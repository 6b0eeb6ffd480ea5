#pragma once

#include "formats/json/json.hpp"
#include "model/regex.hpp"

namespace parsecheck {

// The "tree" of docs/protocol-regex.md, from which an adapter writes its tool's own syntax.
Json pattern_tree(const Regex& regex);

}  // namespace parsecheck
