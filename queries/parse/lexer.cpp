#include "queries/queries.hpp"

#include <algorithm>

#include "formats/antlr/antlr.hpp"
#include "formats/grammar/lexer_file.hpp"
#include "queries/output.hpp"

namespace parsecheck::queries {
namespace {

LexerFile lexer_at(const std::string& path, const GrammarFile& file) {
  const Source bytes = read_bytes(path);
  LexerFile lexer = is_antlr_grammar(bytes) ? read_antlr_lexicon(as_text(bytes), file)
                                            : read_flex_lexicon(bytes, file);
  for (const std::string& warning : lexer.warnings) {
    if (std::ranges::count(file.warnings, warning) == 0) warn(warning);
  }
  return lexer;
}

}  // namespace

LexerFile lexer_for(const GrammarFile& file, const std::optional<std::string>& path) {
  if (!path && !file.lexicon) return {literal_lexicon(file)};
  LexerFile lexer = path ? lexer_at(*path, file) : LexerFile{*file.lexicon, file.warnings};
  std::erase_if(lexer.warnings, [](const std::string& warning) {
    return warning.find(" differently") == std::string::npos &&
           warning.find(" is not understood") == std::string::npos;
  });
  return lexer;
}

}  // namespace parsecheck::queries
