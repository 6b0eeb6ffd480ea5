#pragma once

#include <string_view>
#include <vector>

#include "model/editor.hpp"

namespace parsecheck::reference {

// Cuts the whole text into pieces. The spellings must be read alike.
std::vector<Lexeme> lexemes(const std::vector<Spelling>& spellings, std::u32string_view text);

}  // namespace parsecheck::reference
