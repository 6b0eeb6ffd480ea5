#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/grammar.hpp"
#include "model/scanner.hpp"

namespace parsecheck {

// A change to the stack of modes. A mode is one of the scanner's conditions.
struct ModeChange {
  enum class Kind : std::uint8_t { set, push, pop };

  Kind kind = Kind::set;
  Condition mode = 0;

  bool operator==(const ModeChange&) const = default;
};

// What a match of a scanner rule does.
struct TokenAction {
  std::optional<Symbol> terminal{};  // none for text that the parser never sees
  std::string foreign_token{};       // or a token that the grammar lacks, which is an error
  bool more = false;                 // or the text becomes the start of the next match's token
  std::vector<ModeChange> mode_changes{};  // after ScannerRule::switch_to
  // The pattern's non-greedy repeats, ascending. Its repeats are numbered from 0 in preorder.
  std::vector<std::uint32_t> lazy_repeats{};
  bool ends_text = false;  // the foreign token is the end of the input, so the rest goes unread

  bool operator==(const TokenAction&) const = default;
};

// Something that the real lexer does by code that we do not run, or in a way that we do not model.
struct LexerGuess {
  // The answers that rest on it.
  enum class Scope : std::uint8_t {
    rule,         // those about a text in which the rule `number` gives a match
    end_of_text,  // those about a text that ends in the mode `number`
    rejection,    // each rejection, since code that belongs to no rule might have saved the text
    every_text,
  };

  Scope scope = Scope::rule;
  std::uint32_t number = 0;
  std::string reason{};  // "file:line: …"
};

// A scanner with an action for each rule, which turns text into the terminals of one grammar. Two
// things are allowed here that a plain Scanner lacks. A pattern may match the end of the text. And
// a rule that changes the mode may match the empty text, if no rule has a longer match.
struct Lexicon {
  Scanner scanner{};
  std::vector<TokenAction> actions{};  // one for each of scanner.rules
  // With these cleared, answers are about the lexer as it is modelled.
  std::vector<LexerGuess> guesses{};
  // ANTLR reads the end of the text like one more character. A rule that matches it is therefore
  // longer than one that stops before it, and a token that `more` has begun is dropped there.
  bool reads_end = false;

  void add(ScannerRule rule, TokenAction action) {
    scanner.rules.push_back(std::move(rule));
    actions.push_back(std::move(action));
  }
  const Regex& pattern(std::size_t rule) const { return scanner.rules[rule].pattern; }
  bool splits_like(const Lexicon& other) const { return scanner == other.scanner; }
};

}  // namespace parsecheck
