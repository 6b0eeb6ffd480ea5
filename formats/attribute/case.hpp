#pragma once

#include "formats/json/field.hpp"
#include "formats/text/text.hpp"
#include "model/attribute_grammar.hpp"

namespace parsecheck {

// {"attribute_grammar": [line, …], "trees": [[0, 2, 1], …]}. A tree is its rules in preorder.
AttributeCase attribute_case_from_json(const JsonField& field);
Json json_of(const AttributeCase& subject);

std::vector<Field> fields_of(const AttributeCase& subject);

}  // namespace parsecheck
