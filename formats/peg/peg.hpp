#pragma once

#include "formats/json/field.hpp"
#include "formats/text/text.hpp"
#include "model/peg.hpp"

namespace parsecheck {

// Reads what show_peg writes, and also Ford's 'text', `.` and # comments. The first rule is the
// start. A `;` may end a rule.
ExpressionGrammar read_peg(const Source& source);
std::string show_peg(const ExpressionGrammar& grammar);

// Throws InputError unless the source is UTF-8.
std::u32string read_peg_text(const Source& source);
std::string peg_utf8(std::u32string_view text);

// {"peg": …, "text": …}. Several inputs are "texts".
PegCase peg_case_from_json(const JsonField& field);
Json json_of(const PegCase& subject);
std::vector<Field> fields_of(const PegCase& subject);

}  // namespace parsecheck
