#pragma once

#include <optional>
#include <string>

#include "formats/grammar/lexer_file.hpp"

namespace parsecheck::queries {

// The lexer in the file at `path`, or else the grammar's own, or else one in which each terminal is
// its own text and white space is skipped. All its warnings are printed, and the result keeps only
// those which say that the real lexer may read a text differently.
LexerFile lexer_for(const GrammarFile& file, const std::optional<std::string>& path);

}  // namespace parsecheck::queries
