#pragma once

#include <filesystem>

#include "formats/grammar/grammar_file.hpp"
#include "formats/json/json.hpp"
#include "fuzz/recognizer/drift.hpp"
#include "queries/suite/samples.hpp"

namespace parsecheck {

struct SuiteOptions {
  std::size_t k = 1;
  std::size_t length = 20;
  std::size_t near_misses = 300;
  std::uint64_t seed = 1;
  bool blanks = true;
  std::optional<std::string> tokens{};   // a JSON file with texts for terminals
  std::vector<std::string> foreign{};    // texts that are no tokens
  std::optional<std::string> samples{};  // a JSON file with texts for rules
  Conflicts conflicts = Conflicts::both_ways;
};

// Tests for a parser of a user's grammar: sentences that cover its rules, and near misses.
class Suite {
 public:
  // `lexer` is the grammar's own or that of --lexer, if there is one.
  Suite(GrammarFile file, const std::optional<Lexicon>& lexer, const GrammarEngine& engine,
        const SuiteOptions& options);

  const std::vector<SuiteTest>& sentences() const { return cover_.sentences; }
  const std::vector<SuiteTest>& misses() const { return misses_; }
  // The sentences and then the near misses. Without a sentence there is nothing to test.
  std::vector<SuiteTest> tests() const;
  // What is not modelled, and could make a right parser reject this sentence.
  std::vector<std::string> doubts_about(const std::string& sentence) const;
  // These two are built when they are first needed.
  const Phrasebook& book() const;
  const DriftList& drift() const;

  Json coverage() const;
  Json to_json() const;
  // Writes a file for each test, in the folders accept and reject.
  void write_to(const std::filesystem::path& folder, const std::string& suffix) const;

 private:
  // Whether our plain rules are unlike those that the user wrote.
  bool is_rewritten() const;
  void add_sentences_with_edges();
  void add_misses(std::size_t count);
  void add_drifting_misses(std::size_t from, std::size_t to, std::size_t count);

  GrammarFile file_;
  std::size_t k_;
  SampleFile samples_;
  Lexicon lexicon_;
  TokenTexts foreign_;
  Symbol stray_;
  Language language_;
  Specification specification_;
  mutable TextWriter writer_;
  TextLevel level_;
  bool blanks_;
  std::vector<WrittenRuleName> names_;
  mutable std::optional<Phrasebook> book_;
  mutable std::optional<DriftList> drift_;
  Sentences derived_;
  SuiteSource source_;
  Cover cover_;
  std::vector<SuiteTest> misses_;
};

std::string show_coverage(const Json& coverage);

}  // namespace parsecheck
