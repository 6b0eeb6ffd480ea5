#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "formats/text/source.hpp"
#include "model/grammar.hpp"
#include "model/lexicon.hpp"

namespace parsecheck {

struct EbnfAlternative;

// A quoted text that stands for a terminal: the '+' of a rule, or the "<=" of %token LE "<=".
struct TerminalAlias {
  Symbol terminal = 0;
  std::string spelling{};     // with its quotes and escapes
  std::string text{};         // without them
  bool is_character = false;  // a lexer returns the terminal as this character
};

struct GrammarFile {
  Grammar grammar{};
  // Places where the file may not mean what it says. Each names the file, line and column.
  std::vector<std::string> warnings{};
  // For each of grammar.rules, the line where it was written. Empty if the format has none.
  std::vector<std::size_t> rule_lines{};
  // The features of the file that we do not model, such as "a semantic predicate (line 12)". The
  // file's own parser may accept fewer words or trees because of them, so some verdicts become
  // undecided.
  std::vector<std::string> unmodelled{};
  // yacc's `error`, which no input holds.
  std::optional<Symbol> error_token{};
  // The file's own lexer rules.
  std::optional<Lexicon> lexicon{};
  std::vector<TerminalAlias> aliases{};
  // What a lexer writes before a terminal's name: Bison's api.token.prefix.
  std::string token_prefix{};
  // The terminal for the end of the input, if the rules name one.
  std::optional<Symbol> end_token{};
  // The rules before their operators were written out, if the format has operators.
  std::shared_ptr<const std::vector<EbnfAlternative>> as_written{};
};

// Reads a grammar in the format that its suffix names, in any letter case, or else that its text
// looks like. `start` overrides the start symbol, and `lexer` an ANTLR grammar's tokenVocab.
GrammarFile read_grammar(const std::string& path, const std::optional<std::string>& start = {},
                         const std::optional<std::string>& lexer = {});

struct LexerFile {
  Lexicon lexicon{};
  std::vector<std::string> warnings{};  // where the real lexer may do something else
};

bool is_flex_path(const std::string& path);

// Reads a flex file whose actions return the grammar's terminals.
LexerFile read_flex_lexicon(const Source& source, const GrammarFile& grammar);

// For a grammar without a lexer. A terminal's text is that of its aliases, or else its name, and
// white space is skipped.
Lexicon literal_lexicon(const GrammarFile& file);

}  // namespace parsecheck
