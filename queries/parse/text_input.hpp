#pragma once

#include "formats/grammar/grammar_file.hpp"
#include "formats/text/source.hpp"
#include "model/tree.hpp"
#include "optimized/scanner/lexer.hpp"
#include "queries/settings.hpp"

namespace parsecheck::queries {

// The file of --text, as the grammar's lexer reads it.
struct TextInput {
  Source source;
  optimized::LexedText lexed;
  Lexicon lexicon;
  bool is_by_lark = false;

  // Where the token with this index starts. Past the last token, this is the place of the lexer's
  // error, or else the end of the last token.
  TextPlace place_of(std::size_t token) const;
  bool is_lexer_error(std::size_t token) const;
  // "file:line:column: cause" and the line. A lexer error brings its own cause.
  std::string describe_error(std::size_t token, const std::string& parser_cause) const;
};

// Nothing if the lexer runs out of budget.
std::optional<TextInput> read_lexed_text(const GrammarFile& file, const std::string& path,
                                         const std::optional<std::string>& lexer_path,
                                         const Settings& settings);

// Why the real lexer may give another answer than this one about the text's tokens, if it may.
std::optional<std::string> doubt_about_lexer(const TextInput& text, const GrammarFile& file,
                                             const ParseResult& result, Budget& budget);

// The tokens, and the end of the input if the rules name it. A lexer error becomes a new terminal,
// which no rule has: the parser then finds any earlier error, or else what was expected there.
Word word_of(const TextInput& text, GrammarFile& file);

}  // namespace parsecheck::queries
