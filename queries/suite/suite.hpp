#pragma once

#include <filesystem>

#include "formats/grammar/grammar_file.hpp"
#include "formats/json/json.hpp"
#include "fuzz/recognizer/recognizer.hpp"

namespace parsecheck {

struct SuiteOptions {
  std::size_t k = 1;
  std::size_t length = 20;
  std::size_t near_misses = 300;
  std::uint64_t seed = 1;
  bool blanks = true;
  std::optional<std::string> tokens{};  // a JSON file with texts for terminals
  std::vector<std::string> foreign{};   // texts that are no tokens
};

// Tests for a parser of a user's grammar: sentences that cover its rules, and near misses.
class Suite {
 public:
  Suite(GrammarFile file, const Lexicon& lexicon, const GrammarEngine& engine,
        const SuiteOptions& options);

  const std::vector<SuiteTest>& sentences() const { return cover_.sentences; }
  const std::vector<SuiteTest>& misses() const { return misses_; }
  // The sentences and then the near misses. Without a sentence there is nothing to test.
  std::vector<SuiteTest> tests() const;
  // A case without its test.
  RecognizerCase blank_case() const { return {language_, {}, &source_}; }

  Json coverage() const;
  Json to_json() const;
  // Writes a file for each test, in the folders accept and reject.
  void write_to(const std::filesystem::path& folder, const std::string& suffix) const;

 private:
  GrammarFile file_;
  std::size_t k_;
  Lexicon lexicon_;
  TokenTexts foreign_;
  std::shared_ptr<const Language> language_;
  TextWriter writer_;
  Sentences derived_;
  SuiteSource source_;
  Cover cover_;
  std::vector<SuiteTest> misses_;
};

std::string show_coverage(const Json& coverage);

}  // namespace parsecheck
