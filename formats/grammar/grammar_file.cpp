#include "formats/grammar/grammar_file.hpp"

#include <algorithm>
#include <array>

#include <nlohmann/json.hpp>

#include "formats/antlr/antlr.hpp"
#include "formats/bnf/bnf.hpp"
#include "formats/ebnf/ebnf.hpp"
#include "formats/grammar/notation.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/json/grammar.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/regex/regex_parts.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"
#include "formats/yacc/yacc.hpp"

namespace parsecheck {
namespace {

GrammarFile read_json_grammar(const Source& source) {
  const Json document = parse_json(source);
  return {grammar_from_json(JsonField(document, source))};
}

bool looks_like_json(const Source& source) {
  const std::string_view text = std::string_view(source.text).substr(title_length(source.text));
  return text.substr(spaces_length(text)).starts_with('{');
}

struct Format {
  std::string_view suffix;
  bool (*recognizes)(const Source&);
  GrammarFile (*read)(const Source&);
};

// A text with none of these suffixes goes to the first format that recognizes it.
constexpr std::array formats{
    Format{".json", looks_like_json, read_json_grammar},
    Format{".y", looks_like_yacc, read_yacc},
    Format{".yy", looks_like_yacc, read_yacc},
    Format{".ypp", looks_like_yacc, read_yacc},
    Format{".yxx", looks_like_yacc, read_yacc},
    Format{".y++", looks_like_yacc, read_yacc},
    Format{".yacc", looks_like_yacc, read_yacc},
    Format{".ebnf", looks_like_ebnf, read_ebnf},
    Format{".bnf", [](const Source&) { return true; }, read_bnf_with_warnings},
};

const Format& format_of(const Source& source) {
  const std::string name = ascii::lower_case(source.name);
  for (const Format& format : formats) {
    if (name.ends_with(format.suffix)) return format;
  }
  return *std::ranges::find_if(formats,
                               [&](const Format& format) { return format.recognizes(source); });
}

Symbol start_named(const std::string& name, const Grammar& grammar, const Source& source) {
  for (const Symbol nonterminal : grammar.nonterminals()) {
    if (grammar.names[nonterminal] == name) return nonterminal;
  }
  throw unknown_start(source, name);
}

}  // namespace

GrammarFile read_grammar(const std::string& path, const std::optional<std::string>& start,
                         const std::optional<std::string>& lexer) {
  const Source source = read_text(path);
  if (is_flex_path(path)) {
    throw InputError(path +
                     ": this is a flex file, and not a grammar. `parsecheck scan` reads it, "
                     "and --lexer takes it beside a grammar");
  }
  try {
    if (is_antlr_grammar(source)) {
      return read_antlr(source, start, lexer && !is_flex_path(*lexer) ? lexer : std::nullopt);
    }
    GrammarFile file = format_of(source).read(source);
    if (start) file.grammar.start = start_named(*start, file.grammar, source);
    return file;
  } catch (const InputError& error) {
    if (source.text.find('\0') == std::string::npos) throw;
    throw InputError(error.what() +
                     std::string("\nThe file has zero bytes, and its encoding cannot "
                                 "be told. If it is text, save it as UTF-8."));
  }
}

Lexicon literal_lexicon(const GrammarFile& file) {
  Lexicon lexicon;

  std::uint64_t size = 0;
  const auto add_text = [&](const std::string& text, Symbol terminal) {
    if ((size += text.size()) > max_pattern_size) {
      throw InputError("the terminals are too long to serve as a lexer: the limit is " +
                       counted(max_pattern_size, "byte") + " in all");
    }
    lexicon.add({literal_regex(text)}, {terminal});
  };
  std::vector<bool> has_alias(file.grammar.terminal_count);
  for (const TerminalAlias& alias : file.aliases) {
    has_alias[alias.terminal] = true;
    if (alias.terminal != file.end_token) add_text(alias.text, alias.terminal);
  }
  for (const Symbol terminal : file.grammar.terminals()) {
    if (has_alias[terminal] || terminal == file.error_token || terminal == file.end_token) continue;
    add_text(file.grammar.names[terminal], terminal);
  }
  // One byte at a time, so that a blank never swallows a line end that is a terminal.
  lexicon.add({bytes_regex(ByteSet::range('\t', '\r') | ByteSet::of(' '))}, {});
  lexicon.add({literal_regex("\u00A0")}, {});
  return lexicon;
}

}  // namespace parsecheck
