#pragma once

#include "formats/json/field.hpp"
#include "formats/text/text.hpp"
#include "model/grammar.hpp"

namespace parsecheck {

// {"grammar": …, "word": […]}. Several inputs are "words", and "k" is left out when it is 1.
GrammarCase grammar_case_from_json(const JsonField& field);
Json json_of(const GrammarCase& subject);

// Large grammars and long words are cut short.
std::vector<Field> fields_of(const GrammarCase& subject);

}  // namespace parsecheck
