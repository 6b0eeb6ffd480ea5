#include "cli/text_input.hpp"

#include <algorithm>

#include "cli/engine_options.hpp"
#include "cli/lexer_input.hpp"
#include "formats/grammar/lexer_file.hpp"
#include "formats/text/unicode.hpp"
#include "fuzz/parser/edit.hpp"

namespace parsecheck::cli {
namespace {

// Added to the default budget, so that a linear scan of any length fits.
constexpr std::uint64_t steps_per_byte = 100;

}  // namespace

optimized::TextPlace TextInput::place_of(std::size_t token) const {
  return token < lexed.starts.size() ? lexed.starts[token] : lexed.stop;
}

bool TextInput::is_lexer_error(std::size_t token) const {
  return token == lexed.word.size() && !lexed.error.empty();
}

std::string TextInput::describe_error(std::size_t token, const std::string& parser_cause) const {
  const std::size_t offset = place_of(token).offset;
  if (!is_lexer_error(token)) return source.error_at(offset, parser_cause).what();
  const char* hint = source.text[offset] == '\r' ? " (a carriage return)" : "";
  return source.error_at(offset, lexed.error + hint).what();
}

Option text_option() {
  return {"--text", "FILE", "Real text for the grammar's lexer; - is standard input"};
}

std::optional<TextInput> text_of(const GrammarFile& file, const Arguments& arguments) {
  const Lexicon lexicon = lexicon_of(file, arguments);
  // Line ends stay as they are, since they are the lexer's to judge. Flex reads bytes.
  Source source = read_bytes(*arguments.text("--text"));
  const bool has_mark = source.text.starts_with("\xEF\xBB\xBF") ||
                        source.text.starts_with("\xFF\xFE") || source.text.starts_with("\xFE\xFF");
  if (has_mark || !is_flex_path(arguments.text("--lexer").value_or(""))) {
    source.text = to_utf8(source.text);
  }
  auto lexed = within(
      steps_of(arguments, steps_of(arguments) + steps_per_byte * source.text.size()),
      [&](Budget& budget) { return optimized::Lexer(lexicon, budget).read(source.text, budget); });
  if (!lexed) return std::nullopt;
  return TextInput{std::move(source), std::move(*lexed)};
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

}  // namespace parsecheck::cli
