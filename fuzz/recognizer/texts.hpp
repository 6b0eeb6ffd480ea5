#pragma once

#include <map>
#include <optional>
#include <string>

#include "optimized/scanner/lexer.hpp"
#include "optimized/scanner/speller.hpp"
#include "oracle/parser/language.hpp"

namespace parsecheck {

using TokenTexts = std::map<Symbol, std::string>;

// The lexicon that reads each text as its terminal, and writes the terminal in no other way.
Lexicon with_texts(Lexicon lexicon, const TokenTexts& texts);

// Writes words as texts that are in the language just if the words are.
class TextWriter {
 public:
  // `foreign` is for terminals that no rule has, and that the lexicon does not know.
  TextWriter(const Language& language, Lexicon lexicon, const TokenTexts& foreign, bool blanks);

  std::optional<std::string> text_of(const Word& word);
  // The terminals that have no text, or that the language bars.
  const Word& unwritable() const { return unwritable_; }

 private:
  const Language& language_;
  Lexicon read_;
  Lexicon written_;
  Budget setup_;
  optimized::Lexer lexer_;
  optimized::Speller speller_;
  Word unwritable_;
};

}  // namespace parsecheck
