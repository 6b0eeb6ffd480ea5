#pragma once

#include "formats/json/json.hpp"
#include "model/scanner.hpp"

namespace parsecheck {

// The "scanner" of docs/protocol-scanner.md, from which an adapter writes its tool's own syntax.
Json scanner_trees(const Scanner& scanner);

}  // namespace parsecheck
