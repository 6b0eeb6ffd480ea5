#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "optimized/parse/earley_automaton.hpp"
#include "optimized/scanner/lexer.hpp"
#include "oracle/parser/language.hpp"
#include "oracle/recognizer/judge.hpp"

namespace parsecheck {

// For a rule or a token, the only texts of it that a parser is sure to accept.
using Samples = std::map<Symbol, std::vector<std::string>>;

// What a lexicon calls a token that has another text than the one that the user gave for it.
inline constexpr const char* unwanted_text = "unwanted text";

// What a grammar file says about texts, beside its rules.
struct TextRules {
  Lexicon lexicon{};
  Symbol stray = 0;  // a terminal that no rule has. It stands for text that is no token.
  Word prose{};      // terminals that may be any text, for all that we know
  std::optional<Symbol> end_token{};
  Samples samples{};
};

// What a specification says about one text.
struct TextReading {
  Word word{};                         // if the lexer fails, it ends with the stray terminal
  std::optional<bool> is_sentence{};   // nothing if that depends on what we do not know
  std::size_t error_at = 0;            // the bytes of the first token that fits no sentence
  std::size_t error_end = 0;           // are [error_at, error_end)
  std::optional<Symbol> unexpected{};  // that token, unless the text ends too early
  Word expected{};                     // the tokens that would fit there
};

// A node or a leaf of a sentence's tree, with its bytes [begin, end).
struct TextPart {
  Symbol symbol = 0;
  std::size_t begin = 0;
  std::size_t end = 0;
  std::size_t parent = 0;  // the root is its own
  RuleId rule = 0;         // of a node

  std::string_view in(std::string_view text) const { return text.substr(begin, end - begin); }
};

// Classes texts by a user's grammar and lexer. The language must outlive it.
class Specification {
 public:
  Specification(const Language& language, TextRules rules);

  const Language& language() const { return language_; }
  const Grammar& grammar() const { return language_.grammar(); }
  const TextRules& rules() const { return rules_; }

  TextReading read(std::string_view text) const;
  bool contains(std::string_view text) const { return read(text).is_sentence == true; }
  // Nothing if the lexer fails.
  std::optional<Word> tokens_of(std::string_view text) const;
  // In preorder. Empty if the text is no sentence.
  std::vector<TextPart> parts_of(std::string_view text) const;

  // When confirming, the reference lexes and parses the text too. It throws OutOfBudget if it
  // cannot, and std::logic_error if it disagrees.
  Expectation expectation_of(std::string_view text, Rigor rigor) const;

 private:
  optimized::LexedText lexed(std::string_view text) const;
  ParseResult recognized(const Word& word) const;
  bool may_be_sentence(Word word) const;
  std::vector<std::vector<TextPart>> outlines_of(std::string_view text, std::size_t most) const;
  bool keeps_to_samples(std::string_view text) const;

  const Language& language_;
  TextRules rules_;
  Budget setup_;
  mutable optimized::Lexer lexer_;
  mutable std::optional<optimized::EarleyAutomaton> automaton_;
  std::unique_ptr<Language> widest_;  // in which prose is any text; null if there is no prose
};

}  // namespace parsecheck
