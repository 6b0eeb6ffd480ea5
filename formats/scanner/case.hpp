#pragma once

#include "formats/json/field.hpp"
#include "formats/json/json.hpp"
#include "formats/text/text.hpp"
#include "model/scanner.hpp"

namespace parsecheck {

Json scanner_to_json(const Scanner& scanner);

// {"scanner": …, "text": …}. Several inputs are "texts".
ScannerCase scanner_case_from_json(const JsonField& field);
Json json_of(const ScannerCase& subject);
std::vector<Field> fields_of(const ScannerCase& subject);

// The "scanner" of docs/tools/protocol-scanner.md, from which an adapter writes its tool's own
// syntax.
Json scanner_trees(const Scanner& scanner);

}  // namespace parsecheck
