// A libFuzzer target for each reader of input that comes from outside: files and adapter replies.

#include <map>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "formats/abnf/abnf.hpp"
#include "formats/antlr/antlr.hpp"
#include "formats/attribute/file.hpp"
#include "formats/bnf/bnf.hpp"
#include "formats/decoder/decoder.hpp"
#include "formats/ebnf/ebnf.hpp"
#include "formats/gbnf/gbnf.hpp"
#include "formats/grammar/documents.hpp"
#include "formats/grammar/other_formats.hpp"
#include "formats/json/grammar.hpp"
#include "formats/lark/lark.hpp"
#include "formats/peg/peg.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/scanner/flex/flex.hpp"
#include "formats/text/unicode.hpp"
#include "formats/yacc/yacc.hpp"
#include "fuzz/kind.hpp"
#include "fuzz/targets/targets.hpp"
#include "harness/findings/finding.hpp"
#include "optimized/scanner/lexer.hpp"
#include "oracle/parser/reported_tree.hpp"
#include "oracle/regex/reported_dfa.hpp"
#include "oracle/translate/translate.hpp"

namespace parsecheck {
namespace {

template <auto read>
void text(const std::string& input) {
  read(Source{"input", input});
}

template <auto read>
void json(const std::string& input) {
  const Source source{"input", input};
  const Json document = parse_json(source);
  read(JsonField(document, source));
}

template <auto read>
void reply(const std::string& input) {
  read(Reply("any", input).root());
}

void read_trees(const JsonField& result) {
  static const Grammar grammar = read_bnf({"grammar", "S -> S S | a | %empty\n"});
  reported_trees(grammar, {0, 0}, result);
}

void read_dfa(const JsonField& field) {
  Budget budget(1'000'000);
  reported_dfa(field, budget);
}

void read_block_program(const Source& source) {
  Budget budget(10'000'000);
  optimized_program_engine().read(source, budget);
}

// A lexicon that was read must be fit to run. The file itself serves as the text.
void run_lexicon(const Lexicon& lexicon, const std::string& text) {
  Budget budget(1'000'000);
  optimized::Lexer(lexicon, budget).read(text, budget);
}

template <auto read>
void specification(const std::string& input) {
  const GrammarFile file = read(as_text({"input", input}));
  if (file.lexicon) run_lexicon(*file.lexicon, input);
}

// All that looks at a file before its reader is chosen.
void document(const std::string& input) {
  const Source source = as_text({"input.md", input});
  looks_like_abnf(source);
  grammar_in_document(source);
  grammar_in_document({"input.html", source.text});
  refuse_other_format_by_text(source, false);
  if (auto syntax = bnf_as_specification(source, true)) grammar_of_specification(source, *syntax);
}

// The folder does not exist, so an import finds no file.
Source antlr_source(const std::string& input) { return as_text({"no folder/input.g4", input}); }

const GrammarFile& lexers_grammar() {
  static const GrammarFile file = read_yacc({"grammar", "%token A B\n%%\ns: A B '+' \"if\";\n"});
  return file;
}

void antlr_grammar(const std::string& input) {
  const GrammarFile file = read_antlr(antlr_source(input));
  if (file.lexicon) run_lexicon(*file.lexicon, input);
}

void lark_grammar(const std::string& input) {
  const Source source = as_text({"no folder/input.lark", input});
  looks_like_lark(source);
  run_lexicon(*read_lark(source).lexicon, input);
}

void antlr_lexicon(const std::string& input) {
  run_lexicon(read_antlr_lexicon(antlr_source(input), lexers_grammar()).lexicon, input);
}

void flex_lexicon(const std::string& input) {
  run_lexicon(read_flex_lexicon({"input", input}, lexers_grammar()).lexicon, input);
}

// The text as UTF-32LE with a byte order mark. Nothing if it is not UTF-8.
std::optional<std::string> as_utf32(std::string_view text) {
  std::string wide("\xFF\xFE\0\0", 4);
  while (!text.empty()) {
    if (character_length(text) == 0) return std::nullopt;
    const char32_t code = take_code_point(text);
    for (const int shift : {0, 8, 16, 24}) wide += static_cast<char>(code >> shift);
  }
  return wide;
}

// Any bytes decode to UTF-8, UTF-8 stays as it is, and the same text in UTF-32 decodes alike.
void decode(const std::string& input) {
  const std::string text = to_utf8(input);
  const std::optional<std::string> wide = as_utf32(text);
  if (!wide) throw std::logic_error("the decoded text is not UTF-8");
  if (to_utf8(*wide) != text) throw std::logic_error("the text decodes otherwise from UTF-32");
  if (!is_wide(input) && as_utf32(input) && text != without_mark(input)) {
    throw std::logic_error("decoding has changed a text in UTF-8");
  }
  if (spaces_length(input) > input.size()) throw std::logic_error("a space lies past the end");
  as_text({"input", input});
}

}  // namespace

Reader reader_named(const std::string& name) {
  std::map<std::string, Reader> readers{
      {"bnf", text<read_bnf_with_warnings>},
      {"flex", text<read_flex>},
      {"flex-lexicon", flex_lexicon},
      {"antlr", antlr_grammar},
      {"antlr-lexicon", antlr_lexicon},
      {"lark", lark_grammar},
      {"text", decode},
      {"yacc", text<read_yacc>},
      {"ebnf", specification<read_ebnf>},
      {"abnf", specification<read_abnf>},
      {"document", document},
      {"gbnf", text<read_gbnf>},
      {"vocabulary", text<read_vocabulary>},
      {"peg", text<read_peg>},
      {"pattern", text<read_pattern>},
      {"attributes", text<read_attribute_grammar>},
      {"program", text<read_block_program>},
      {"grammar-json", json<grammar_from_json>},
      {"finding", json<finding_from_json>},
      {"reply-trees", reply<read_trees>},
      {"reply-dfa", reply<read_dfa>},
  };
  // The reply to `hello` has one reader, which goes by a name for each kind of tool.
  for (const CaseKind& kind : all_kinds()) {
    if (!kind.tool.empty()) readers["reply-" + std::string(kind.tool)] = reply<promises_in>;
  }
  if (const auto found = readers.find(name); found != readers.end()) return found->second;
  std::string names;
  for (const auto& entry : readers) names += ' ' + entry.first;
  throw InputError("the readers are:" + names);
}

}  // namespace parsecheck
