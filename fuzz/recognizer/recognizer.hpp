#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/parser/sentences.hpp"
#include "optimized/scanner/lexer.hpp"
#include "optimized/scanner/speller.hpp"
#include "oracle/parser/language.hpp"

// Makes test texts for a parser that was written for one fixed grammar.
namespace parsecheck {

using TokenTexts = std::map<Symbol, std::string>;

// The lexicon that reads each text as its terminal, and writes the terminal in no other way.
Lexicon with_texts(Lexicon lexicon, const TokenTexts& texts);

// Writes a word as a text that is valid exactly if the word is a sentence.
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

struct SuiteTest {
  Word word{};
  std::string text{};
  std::string edit{};  // for a near miss, the edit that made it from a sentence

  auto operator<=>(const SuiteTest&) const = default;
};

struct Cover {
  std::vector<SuiteTest> sentences{};  // shortest first
  std::vector<RuleId> missed_rules{};
  // The number of paths of k rules. Rules that no writable sentence can use are not counted.
  std::size_t paths = 0;
  std::size_t covered_paths = 0;
};

// What a suite is made from. `sentences` must bar the terminals that the writer cannot write.
struct SuiteSource {
  const Language& language;
  const Sentences& sentences;
  TextWriter& writer;
  std::uint64_t seed = 1;
  // For each rule, the written rule that it comes from. Empty if the rules are as written.
  std::vector<std::string> owners{};
};

// Sentences whose trees together contain every path of up to k rules. Each has a path that no other
// has, and is grown towards `length` tokens to cover more. Throws InputError if there are too many
// paths.
Cover covering_sentences(const SuiteSource& source, std::size_t k, std::size_t length);

// Up to `count` words that the language lacks, each one edit from a rule's shortest sentence.
std::vector<SuiteTest> near_misses(const SuiteSource& source, std::size_t count);

}  // namespace parsecheck
