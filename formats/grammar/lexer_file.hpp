#pragma once

#include <string>
#include <vector>

#include "formats/grammar/grammar_file.hpp"
#include "formats/text/source.hpp"

namespace parsecheck {

struct LexerFile {
  Lexicon lexicon{};
  std::vector<std::string> warnings{};  // where the real lexer may do something else
};

bool is_flex_path(const std::string& path);

// A flex file, whose actions return the grammar's terminals.
LexerFile read_flex_lexicon(const Source& source, const GrammarFile& grammar);

// For a grammar without a lexer. A terminal's text is that of its aliases, or else its name, and
// white space is skipped.
Lexicon literal_lexicon(const GrammarFile& file);

}  // namespace parsecheck
