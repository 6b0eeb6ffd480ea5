#include "formats/grammar/grammar_file.hpp"

#include <algorithm>
#include <array>

#include <nlohmann/json.hpp>

#include "formats/abnf/abnf.hpp"
#include "formats/antlr/antlr.hpp"
#include "formats/bnf/bnf.hpp"
#include "formats/ebnf/ebnf.hpp"
#include "formats/gbnf/gbnf.hpp"
#include "formats/grammar/documents.hpp"
#include "formats/grammar/notation.hpp"
#include "formats/grammar/other_formats.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/json/grammar.hpp"
#include "formats/lark/lark.hpp"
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
    Format{".gbnf", [](const Source&) { return false; }, read_gbnf},
    Format{".y", looks_like_yacc, read_yacc},
    Format{".yy", looks_like_yacc, read_yacc},
    Format{".ypp", looks_like_yacc, read_yacc},
    Format{".yxx", looks_like_yacc, read_yacc},
    Format{".y++", looks_like_yacc, read_yacc},
    Format{".yacc", looks_like_yacc, read_yacc},
    Format{".abnf", looks_like_abnf, read_abnf},
    Format{".ebnf", looks_like_ebnf, read_ebnf},
    Format{".bnf", [](const Source&) { return true; }, read_bnf_with_warnings},
};

const Format* format_with_suffix(std::string_view name) {
  const auto found = std::ranges::find_if(
      formats, [&](const Format& format) { return name.ends_with(format.suffix); });
  return found == formats.end() ? nullptr : &*found;
}

const Format& format_of(const Source& source, const Format* named) {
  // Specifications are published under .bnf whatever their notation.
  const bool is_bnf = named != nullptr && named->suffix == ".bnf";
  const bool may_be_rfc = named == nullptr || is_bnf || named->suffix == ".ebnf";
  if ((may_be_rfc && is_rfc_with_abnf(source)) || (is_bnf && looks_like_abnf(source))) {
    return *format_with_suffix(".abnf");
  }
  if (is_bnf && looks_like_ebnf(source)) return *format_with_suffix(".ebnf");
  if (named != nullptr) return *named;
  const Format& format =
      *std::ranges::find_if(formats, [&](const Format& each) { return each.recognizes(source); });
  refuse_other_format_by_text(source, format.suffix != ".bnf");
  return format;
}

InputError has_no_levels(const Source& source) {
  return InputError(source.name +
                    ": --token-rules, --skip and --define go with ABNF, EBNF, and BNF that has no "
                    "declarations");
}

// `name` has the suffix that tells the format, if one does.
GrammarFile read_in_its_format(const Source& source, const std::string& name,
                               const std::optional<std::string>& start, const TokenLevel& level) {
  const Format* const named = format_with_suffix(name);
  const Format& format = format_of(source, named);
  const bool has_options = level.is_given() || !level.definitions.empty();
  std::optional<EbnfSyntax> syntax;
  if (format.suffix == ".abnf") syntax = read_abnf_syntax(source);
  if (format.suffix == ".ebnf") syntax = read_ebnf_syntax(source);
  if (format.suffix == ".bnf") syntax = bnf_as_specification(source, has_options);
  if (syntax) return grammar_of_specification(source, std::move(*syntax), level, start);
  if (has_options) throw has_no_levels(source);
  return named == nullptr && format.suffix == ".bnf" ? read_presumed_bnf(source)
                                                     : format.read(source);
}

Symbol start_named(const std::string& name, const Grammar& grammar, const Source& source) {
  for (const Symbol nonterminal : grammar.nonterminals()) {
    if (grammar.names[nonterminal] == name) return nonterminal;
  }
  throw unknown_start(source, name);
}

}  // namespace

GrammarFile read_grammar(const std::string& path, const std::optional<std::string>& start,
                         const std::optional<std::string>& lexer, const TokenLevel& level) {
  const Source source = read_text(path);
  if (is_flex_path(path)) {
    throw InputError(path +
                     ": this is a flex file, and not a grammar. `parsecheck scan` reads it, "
                     "and --lexer takes it beside a grammar");
  }
  try {
    refuse_other_format_by_name(source);
    const bool has_options = level.is_given() || !level.definitions.empty();
    if (is_antlr_grammar(source)) {
      if (has_options) throw has_no_levels(source);
      return read_antlr(source, start, lexer && !is_flex_path(*lexer) ? lexer : std::nullopt);
    }
    const std::string name = ascii::lower_case(source.name);
    if (name.ends_with(".lark") ||
        (format_with_suffix(name) == nullptr && looks_like_lark(source))) {
      if (has_options) throw has_no_levels(source);
      return read_lark(source, start);
    }
    const std::optional<EmbeddedGrammar> embedded = grammar_in_document(source);
    GrammarFile file = read_in_its_format(embedded ? embedded->source : source,
                                          embedded ? embedded->suffix : name, start, level);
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
  // Prose has no text, and its name is not one.
  for (const ProseRule& rule : file.prose) {
    if (rule.terminal && file.grammar.names[*rule.terminal].starts_with('<'))
      has_alias[*rule.terminal] = true;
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
