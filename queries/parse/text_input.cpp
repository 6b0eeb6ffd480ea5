#include "queries/parse/text_input.hpp"

#include <algorithm>
#include <map>

#include "formats/antlr/antlr.hpp"
#include "formats/grammar/grammar_file.hpp"
#include "formats/text/unicode.hpp"
#include "fuzz/parser/parser.hpp"
#include "queries/output.hpp"
#include "queries/parse/lark_text.hpp"
#include "queries/queries.hpp"
#include "queries/scanner/flex_file.hpp"

namespace parsecheck::queries {
namespace {

constexpr std::uint64_t lexer_steps_per_byte = 100;
constexpr std::uint64_t lark_steps_per_byte = 2'000;

LexerFile flex_lexer(const Source& bytes, const GrammarFile& file) {
  LexerFile lexer = read_flex_lexicon(bytes, file);
  const std::vector<ScannerRule>& rules = lexer.lexicon.scanner.rules;
  if (std::ranges::none_of(rules,
                           [](const ScannerRule& rule) { return rule.trailing.has_value(); }))
    return lexer;
  const FlexFile flex = read_flex(bytes);
  std::map<std::pair<Regex, Regex>, std::string> reasons;
  for (const auto& [number, warning] : dangerous_contexts(flex, bytes.name)) {
    const ScannerRule& rule = flex.scanner.rules[number];
    reasons.try_emplace({rule.pattern, *rule.trailing}, warning);
    lexer.warnings.push_back(warning);
  }
  for (std::uint32_t i = 0; i < rules.size(); ++i) {
    const auto found =
        rules[i].trailing ? reasons.find({rules[i].pattern, *rules[i].trailing}) : reasons.end();
    if (found != reasons.end())
      lexer.lexicon.guesses.push_back({LexerGuess::Scope::rule, i, found->second});
  }
  return lexer;
}

LexerFile lexer_at(const std::string& path, const GrammarFile& file) {
  const Source bytes = read_bytes(path);
  LexerFile lexer =
      is_antlr_grammar(bytes) ? read_antlr_lexicon(as_text(bytes), file) : flex_lexer(bytes, file);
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
  if (settings.as_modelled) lexicon.guesses.clear();
  // Line ends stay as they are, since the lexer may care about them. A flex lexer gets the raw
  // bytes, unless they start with a byte order mark. A grammar of characters always gets them.
  Source source = read_bytes(path);
  const bool has_mark = source.text.starts_with("\xEF\xBB\xBF") ||
                        source.text.starts_with("\xFF\xFE") || source.text.starts_with("\xFE\xFF");
  const bool is_strict = file.is_of_characters && !lexer_path;
  if (!is_strict && (has_mark || !is_flex_path(lexer_path.value_or("")))) {
    source.text = to_utf8(source.text);
  }
  const bool is_by_lark = file.lark_lexer && !lexer_path;
  const std::uint64_t rate = is_by_lark ? lark_steps_per_byte : lexer_steps_per_byte;
  auto lexed = within(settings.steps(rate * source.text.size()), [&](Budget& budget) {
    return is_by_lark ? lexed_by_lark(*file.lark_lexer, source.text, budget)
                      : optimized::Lexer(lexicon, budget).read(source.text, budget);
  });
  if (!lexed) return std::nullopt;
  if (lexed->error == "no lexer rule matches here" && is_flex_path(lexer_path.value_or(""))) {
    warn(
        "flex's default rule, which copies a character that no rule matches and goes on, is not "
        "modelled: the text is read as with %option nodefault");
  }
  return TextInput{std::move(source), std::move(*lexed), std::move(lexicon), is_by_lark};
}

std::optional<std::string> doubt_about_lexer(const TextInput& text, const GrammarFile& file,
                                             const ParseResult& result, Budget& budget) {
  using enum LexerGuess::Scope;
  if (text.lexicon.guesses.empty()) return std::nullopt;
  if (text.is_by_lark)
    return doubt_about_lark(file, text.source.text, text.lexed, result.accept, budget);
  const std::string lead = "the answer rests on a guess about the lexer: ";
  const bool fails_earlier = !result.accept && result.error_at < text.lexed.tokens_before_guess;
  if (!text.lexed.guess.empty() && !fails_earlier) return lead + text.lexed.guess;
  for (const auto& [scope, number, reason] : text.lexicon.guesses) {
    if (scope == every_text || (scope == rejection && !result.accept)) return lead + reason;
  }
  return std::nullopt;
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
  if (!path && file.lark_lexer) {
    for (const LexerGuess& guess : lexer.lexicon.guesses) lexer.warnings.push_back(guess.reason);
  }
  return lexer;
}

}  // namespace parsecheck::queries
