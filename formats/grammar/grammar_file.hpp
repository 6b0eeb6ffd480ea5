#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "formats/regex/code_points.hpp"
#include "formats/text/source.hpp"
#include "model/grammar.hpp"
#include "model/lexicon.hpp"

namespace parsecheck {

struct EbnfAlternative;
struct LarkLexer;

// A quoted text that stands for a terminal: the '+' of a rule, or the "<=" of %token LE "<=".
struct TerminalAlias {
  Symbol terminal = 0;
  std::string spelling{};     // with its quotes and escapes
  std::string text{};         // without them
  bool is_character = false;  // a lexer returns the terminal as this character
};

// A part of a specification that is given in words, or not at all. In the grammar it is a terminal
// that no text gives, so the grammar's own texts are those that are sentences whatever it means.
struct ProseRule {
  std::string name{};  // of the rule that holds the prose, or the name that has no rule
  std::size_t line = 0;
  std::optional<Symbol> terminal{};  // none if the prose is inside a token
  std::string words{};               // as written; empty for a name that has no rule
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
  // The terminals are the characters of a text in UTF-8, and the lexicon skips nothing.
  bool is_of_characters = false;
  // In such a grammar, for each terminal, the characters of which it is any one. It is empty for
  // prose, and for a quoted text that stays whole, whose name is that text.
  std::vector<CodePoints> characters{};
  // The nonterminals that were made for sets such as [a-z], by their names.
  std::map<std::string, CodePoints> sets{};
  std::vector<ProseRule> prose{};
  // The terminals of a .lark file, which `lexicon` only comes close to.
  std::shared_ptr<const LarkLexer> lark_lexer{};
  // The nonterminals that stand for an A - B whose B had to be ignored.
  std::vector<std::string> unchecked_exceptions{};
  // For each of grammar.rules, the name of the written rule that it comes from, which differs from
  // its left side if that is a helper. Empty unless the format has groups and repeats.
  std::vector<std::string> rule_owners{};
};

// What the user says about a specification whose rules describe both its tokens and its syntax.
struct TokenLevel {
  std::vector<std::string> tokens{};       // names of rules
  std::vector<std::string> skipped{};      // names of rules, or "blanks" or "nothing"
  std::vector<std::string> definitions{};  // each is NAME=EXPRESSION, for a rule given in prose

  bool is_given() const { return !tokens.empty() || !skipped.empty(); }
};

// Reads a grammar in the format that its suffix names, in any letter case, or else that its text
// looks like. `start` overrides the start symbol, and `lexer` an ANTLR grammar's tokenVocab.
GrammarFile read_grammar(const std::string& path, const std::optional<std::string>& start = {},
                         const std::optional<std::string>& lexer = {},
                         const TokenLevel& level = {});

// The prose that the start symbol leads to.
std::vector<ProseRule> prose_in_use(const GrammarFile& file);
// The same, without the names and special sequences that can be taken for tokens.
std::vector<ProseRule> rules_in_prose(const GrammarFile& file);
// "letter (line 3), digit (line 4)".
std::string show_prose(const std::vector<ProseRule>& prose);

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
