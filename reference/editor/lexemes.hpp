#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "model/editor.hpp"
#include "model/grammar.hpp"

namespace parsecheck::reference {

// Cuts the whole text into pieces. The spellings must be read alike.
std::vector<Lexeme> lexemes(const std::vector<Spelling>& spellings, std::u32string_view text);

// The terminals of the text. Nothing if it has a stray character.
std::optional<Word> word_in(const EditorCase& subject, std::u32string_view text);

}  // namespace parsecheck::reference
