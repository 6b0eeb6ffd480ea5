#pragma once

#include <string>
#include <string_view>

#include "formats/json/field.hpp"
#include "formats/text/text.hpp"
#include "model/case.hpp"
#include "model/grammar.hpp"

namespace parsecheck {

// {"grammar": …, "word": […]}. Several inputs are "words", and "k" is left out when it is 1.
GrammarCase grammar_case_from_json(const JsonField& field);
Json json_of(const GrammarCase& subject);

// Large grammars and long words are cut short.
std::vector<Field> fields_of(const GrammarCase& subject);

// An <svg> element for each tree that a finding's "expected" or "got" mentions: S(a S()), or
// [0,"a",[1]] for one that does not fit the grammar. A tree that was cut short is left out.
std::string draw_trees_in(const GrammarCase& subject, std::string_view text);

}  // namespace parsecheck
