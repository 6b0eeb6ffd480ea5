#pragma once

#include "formats/json/field.hpp"
#include "formats/text/text.hpp"
#include "model/regex.hpp"

namespace parsecheck {

// As a finding shows it. An empty alternative is left blank, where an adapter is sent ().
std::string show_brief_pattern(const Regex& regex);

// {"pattern": …, "other": …, "text": …}. Several inputs are "texts".
RegexCase regex_case_from_json(const JsonField& field);
Json json_of(const RegexCase& subject);
std::vector<Field> fields_of(const RegexCase& subject);

// The parts that other cases with patterns and texts have too.
Regex pattern_from_json(const JsonField& field);
std::vector<std::string> inputs_from_json(const JsonField& field);
Json with_inputs(Json json, const std::vector<std::string>& inputs);
std::vector<Field> with_inputs(std::vector<Field> fields, const std::vector<std::string>& inputs);

}  // namespace parsecheck
