#pragma once

#include "formats/json/field.hpp"
#include "formats/text/text.hpp"
#include "model/program.hpp"

namespace parsecheck {

// {"program": …, "inputs": [[1, 2], …]}. The program is a tree, ["+", ["name", "x"], ["number",
// 1]], so that a case can be read without the scanner and parser that are under test.
ProgramCase program_case_from_json(const JsonField& field);
Json json_of(const ProgramCase& subject);

std::vector<Field> fields_of(const ProgramCase& subject);

}  // namespace parsecheck
