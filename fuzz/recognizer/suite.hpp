#pragma once

#include <string>
#include <vector>

#include "fuzz/parser/sentences.hpp"
#include "fuzz/recognizer/texts.hpp"

namespace parsecheck {

struct SuiteTest {
  Word word{};
  std::string text{};
  std::string edit{};  // what made a near miss of a sentence

  auto operator<=>(const SuiteTest&) const = default;
};

struct Cover {
  std::vector<SuiteTest> sentences{};  // shortest first
  std::vector<RuleId> missed_rules{};
  // Of k rules, counting just the rules that a sentence with a text could use.
  std::size_t paths = 0;
  std::size_t covered_paths = 0;
};

// What a suite is made from. The sentences bar the writer's unwritable terminals.
struct SuiteSource {
  const Language& language;
  const Sentences& sentences;
  TextWriter& writer;
  std::uint64_t seed = 1;
};

// Sentences whose trees have every path of up to k rules; none can be left out. They are filled up
// to `length` tokens. Too many paths are an InputError.
Cover covering_sentences(const SuiteSource& source, std::size_t k, std::size_t length);

// Up to `count` words that the language lacks, each one edit from a rule's shortest sentence.
std::vector<SuiteTest> near_misses(const SuiteSource& source, std::size_t count);

}  // namespace parsecheck
