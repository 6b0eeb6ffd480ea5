#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "formats/regex/code_points.hpp"
#include "formats/text/source.hpp"
#include "model/grammar.hpp"
#include "model/lexicon.hpp"
#include "model/tree.hpp"

namespace parsecheck {

struct EbnfAlternative;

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

// Code in a rule, or anything else there that we do not model. The file's own parser may refuse to
// use the rule because of it.
struct Guard {
  std::string text{};      // the same for two guards that mean the same; empty if there is none
  bool may_reject = true;  // false if it only chooses among the trees of a word

  explicit operator bool() const { return !text.empty(); }
};

// The alternative of the file that a plain rule comes from.
struct RuleOrigin {
  std::size_t line = 0;
  std::size_t offset = 0;
  std::shared_ptr<const Source> source{};
  std::string owner{};  // the written rule, in a format that needs helpers
  Guard guard{};
};

// A nonterminal that was made to write groups, repeats or precedence out as plain rules.
struct Helper {
  std::string shown{};   // what people see in its place: (a | b)*, or the name of a written rule
  bool is_node = false;  // it stands for that written rule, so trees show it
  // One helper serves all equal repeats. These are their texts, by their offsets.
  std::map<std::size_t, std::string> uses{};
};

struct GrammarFile {
  Grammar grammar{};
  // Places where the file may not mean what it says. Each names the file, line and column.
  std::vector<std::string> warnings{};
  // One for each of grammar.rules. Empty for JSON, which is not written by hand.
  std::vector<RuleOrigin> origins{};
  // The features of the file that we do not model, such as "a semantic predicate (line 12)". The
  // file's own parser may accept fewer words or trees because of them, so some verdicts become
  // undecided.
  std::vector<std::string> unmodelled{};
  // Those of them that matter only to a tree that uses a rule with a guard.
  std::set<std::string> in_guards{};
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
  // The nonterminals that stand for an A - B whose B had to be ignored.
  std::vector<std::string> unchecked_exceptions{};
  std::map<std::string, Helper> helpers{};  // by their names
  bool is_yacc = false;                     // its own parser settles the conflicts that are left
  // The precedence declarations only choose among the trees of a word, and remove no word.
  bool precedence_keeps_words = false;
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

// Adds to `unmodelled` a feature whose every use is the guard of a rule.
void note_guards(GrammarFile& file, std::string feature);
// The features that we do not model, and that could make the file's own parser drop one of these
// trees.
std::vector<std::string> unmodelled_in(const GrammarFile& file, std::span<const Tree> trees);
// Makes the file mean its rules alone, as --as-modelled asks.
void forget_unmodelled(GrammarFile& file);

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
