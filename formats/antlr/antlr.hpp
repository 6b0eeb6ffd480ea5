#pragma once

#include <optional>
#include <string>

#include "formats/grammar/grammar_file.hpp"

// ANTLR 4 grammars. The files that one imports or takes its tokens from are found beside it.
namespace parsecheck {

bool is_antlr_grammar(const Source& source);

// Reads a combined or a parser grammar. `lexer_path` overrides the file that tokenVocab names.
GrammarFile read_antlr(const Source& source, const std::optional<std::string>& start = {},
                       const std::optional<std::string>& lexer_path = {});

// Reads only the lexer rules, for use with a grammar in any format. Each token is matched to a
// terminal by its name, or else by its literal.
LexerFile read_antlr_lexicon(const Source& source, const GrammarFile& grammar);

}  // namespace parsecheck
