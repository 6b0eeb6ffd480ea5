#include "queries/parse/text_input.hpp"

#include <algorithm>

#include "formats/antlr/antlr.hpp"
#include "formats/grammar/grammar_file.hpp"
#include "formats/text/unicode.hpp"
#include "fuzz/parser/parser.hpp"
#include "queries/output.hpp"
#include "queries/queries.hpp"

namespace parsecheck::queries {
namespace {

constexpr std::uint64_t lexer_steps_per_byte = 100;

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

TextPlace TextInput::place_of(std::size_t token) const {
  return token < lexed.starts.size() ? lexed.starts[token] : lexed.stop;
}

bool TextInput::is_lexer_error(std::size_t token) const {
  return token == lexed.word.size() && !lexed.error.empty();
}

std::string TextInput::describe_error(std::size_t token, const std::string& parser_cause) const {
  const std::size_t offset = place_of(token).offset;
  const std::string_view rest = std::string_view(source.text).substr(offset);
  const bool is_lexers = is_lexer_error(token);
  const char* hint = rest.starts_with('\r') && is_lexers ? " (a carriage return)"
                     : rest == "\n"
                         ? " (the text's final line end, which counts like any character)"
                     : rest.starts_with("\uFEFF")                   ? " (a byte order mark)"
                     : !rest.empty() && character_length(rest) == 0 ? " (this byte is not UTF-8)"
                                                                    : "";
  // The line end may also be only the place where the text ran out.
  const bool is_at_token = is_lexers || token < lexed.word.size();
  return source
      .error_at(offset, (is_lexers ? lexed.error : parser_cause) + (is_at_token ? hint : ""))
      .what();
}

std::optional<TextInput> read_lexed_text(const GrammarFile& file, const std::string& path,
                                         const std::optional<std::string>& lexer_path,
                                         const Settings& settings) {
  Lexicon lexicon = lexer_for(file, lexer_path).lexicon;
  // Line ends stay as they are, since the lexer may care about them. A flex lexer gets the raw
  // bytes, unless they start with a byte order mark. A grammar of characters always gets them.
  Source source = read_bytes(path);
  const bool has_mark = source.text.starts_with("\xEF\xBB\xBF") ||
                        source.text.starts_with("\xFF\xFE") || source.text.starts_with("\xFE\xFF");
  const bool is_strict = file.is_of_characters && !lexer_path;
  if (!is_strict && (has_mark || !is_flex_path(lexer_path.value_or("")))) {
    source.text = to_utf8(source.text);
  }
  auto lexed = within(
      settings.steps(lexer_steps_per_byte * source.text.size()),
      [&](Budget& budget) { return optimized::Lexer(lexicon, budget).read(source.text, budget); });
  if (!lexed) return std::nullopt;
  return TextInput{std::move(source), std::move(*lexed), std::move(lexicon)};
}

Word word_of(const TextInput& text, GrammarFile& file) {
  Grammar& grammar = file.grammar;
  Word word = text.lexed.word;
  if (text.lexed.error.empty()) {
    const auto names_end = [&](const Rule& rule) {
      return file.end_token && std::ranges::count(rule.rhs, *file.end_token) > 0;
    };
    if (std::ranges::any_of(grammar.rules, names_end)) word.push_back(*file.end_token);
    return word;
  }
  const Symbol stray = add_terminal(grammar);
  grammar.names[stray] = "(no token)";
  word.push_back(stray);
  return word;
}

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
