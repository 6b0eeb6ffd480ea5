#pragma once

#include <string>
#include <vector>

#include "formats/json/field.hpp"
#include "formats/text/text.hpp"
#include "model/editor.hpp"

namespace parsecheck {

// Whether a text can be cut into these tokens in at most one way. Then it does not matter if a
// lexer takes the longest match or the first, or asks its parser which tokens may come.
bool are_read_alike(const std::vector<Spelling>& spellings);

// In quotes, and clipped.
std::string show_characters(std::u32string_view text);

Json documents_to_json(const std::vector<Document>& documents);

// "grammar", "tokens", "skipped" and "documents".
EditorCase editor_case_from_json(const JsonField& field);
Json json_of(const EditorCase& subject);
std::vector<Field> fields_of(const EditorCase& subject);

// "peg" and "documents".
EditedPegCase edited_peg_case_from_json(const JsonField& field);
Json json_of(const EditedPegCase& subject);
std::vector<Field> fields_of(const EditedPegCase& subject);

}  // namespace parsecheck
