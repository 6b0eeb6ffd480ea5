#include "formats/grammar/lexer_file.hpp"

#include "formats/regex/pattern.hpp"
#include "formats/regex/regex_parts.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {

Lexicon literal_lexicon(const GrammarFile& file) {
  Lexicon lexicon;
  const auto add = [&](Regex pattern, std::optional<Symbol> terminal) {
    lexicon.scanner.rules.push_back({std::move(pattern)});
    lexicon.actions.push_back({terminal});
  };
  std::uint64_t size = 0;
  const auto add_text = [&](const std::string& text, Symbol terminal) {
    if ((size += text.size()) > max_pattern_size) {
      throw InputError("the terminals are too long to serve as a lexer: the limit is " +
                       counted(max_pattern_size, "byte") + " in all");
    }
    add(literal_regex(text), terminal);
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
  add(bytes_regex(ByteSet::range('\t', '\r') | ByteSet::of(' ')), {});
  add(literal_regex("\u00A0"), {});
  return lexicon;
}

}  // namespace parsecheck
