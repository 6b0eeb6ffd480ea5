#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fuzz/recognizer/recognizer.hpp"
#include "oracle/recognizer/specification.hpp"

namespace parsecheck {

// How much a grammar says about its texts.
enum class TextLevel : std::uint8_t {
  characters,  // its terminals are the characters
  lexer,       // a lexer spells the tokens, and says what is skipped
  tokens,      // nothing, so a word is written in just one way
};

// The rule of the user's file that a symbol belongs to.
struct WrittenRuleName {
  std::string name{};
  std::size_t line = 0;    // 0 if it has none
  bool is_helper = false;  // a reader made the symbol for a part of that rule
};

// Orders texts by their length, and then prefers digits and letters.
std::vector<std::size_t> plainness_of(std::string_view text);
// Where each character starts, and then the size. A stray byte counts as a character.
std::vector<std::size_t> character_cuts(std::string_view text);

// Knows how to write each symbol of a specification, and a shortest sentence around it. All that
// makes, shrinks and explains texts is built from these phrases. They ignore precedence and the
// lexer's modes, so it is for the specification to say whether a text is a sentence.
class Phrasebook {
 public:
  struct Context {
    std::string before{};
    std::string after{};
  };

  // The references must outlive it. `own_names` has an entry for each symbol.
  Phrasebook(const Specification& own, TextWriter& writer, TextLevel own_level,
             std::vector<WrittenRuleName> own_names, TokenTexts own_foreign, bool blanks);

  const Specification& specification;
  const Grammar& grammar;
  const TextLevel level;
  const std::vector<WrittenRuleName> names;
  const TokenTexts foreign;

  // For a terminal, texts with the ends of its ranges and counts. For a rule, its samples, if any.
  const std::vector<std::string>& spellings(Symbol symbol) const { return spellings_[symbol]; }
  // The same for what the lexer skips.
  const std::vector<std::string>& skipped() const { return skipped_; }
  // The patterns of the lexer's rules for a terminal.
  const std::vector<const Regex*>& patterns(Symbol terminal) const { return patterns_[terminal]; }
  // The rules that have a text. A symbol with samples has none.
  const std::vector<RuleId>& rules_of(Symbol symbol) const { return rules_of_[symbol]; }
  const std::optional<std::string>& plainest(Symbol symbol) const { return plainest_[symbol]; }
  const std::optional<Context>& context(Symbol symbol) const { return contexts_[symbol]; }
  // The context of the symbols [from, to) of a rule whose left side has one.
  Context context(RuleId rule, std::size_t from, std::size_t to) const;

  // What stands between two tokens: a blank, or nothing.
  const std::string& gap() const { return gap_; }
  std::string joined(std::string_view left, std::string_view right) const;
  std::string around(const Context& context, std::string_view text) const {
    return joined(joined(context.before, text), context.after);
  }
  // A shortest sentence that uses the rule.
  std::optional<std::string> sentence_with(RuleId rule) const;
  // The sentence with a sample in the place of each rule that has some.
  std::string with_samples(std::string sentence) const;
  // The text as it may be given to a parser. At the level of tokens, that is the one way to write
  // its tokens, and nothing if it has none.
  std::optional<std::string> fitted(const std::string& text) const;

 private:
  void find_spellings();
  void find_plainest();
  void find_contexts();
  std::optional<std::string> plainest(const Word& form, std::size_t from, std::size_t to) const;

  TextWriter& writer_;
  Specification with_foreign_;
  std::string gap_;
  std::vector<std::vector<std::string>> spellings_;
  std::vector<std::string> skipped_;
  std::vector<std::vector<const Regex*>> patterns_;
  std::vector<std::vector<RuleId>> rules_of_;
  std::vector<std::optional<std::string>> plainest_;
  std::vector<std::optional<Context>> contexts_;
};

}  // namespace parsecheck
