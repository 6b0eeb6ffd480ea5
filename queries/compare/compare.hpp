#pragma once

#include <array>
#include <string>
#include <vector>

#include "formats/grammar/grammar_file.hpp"
#include "model/lexicon.hpp"
#include "oracle/equivalence/equivalence.hpp"

// Compares the languages of two grammar files.
namespace parsecheck {

// For each terminal, other names that it goes by. The last terminals may have no entry.
using Aliases = std::vector<std::vector<std::string>>;

// The text of each terminal whose lexer rule matches just one text.
Aliases literal_texts(const Lexicon& lexicon);

struct SharedAlphabet {
  // A terminal has one number in both. Each keeps its own name for it, where it had one.
  std::array<Grammar, 2> grammars;
  // The new number of each symbol.
  std::array<std::vector<Symbol>, 2> numbers;
};

// Pairs the terminals of the two grammars, first by name and then by alias. A terminal without a
// partner is added to the other grammar.
SharedAlphabet over_one_alphabet(const Grammar& first, const Grammar& second,
                                 const std::array<Aliases, 2>& aliases = {});

// The rules of `grammar` that `other` does not have, or has with another precedence. The two have
// one alphabet, and nonterminals are paired by name.
std::vector<RuleId> rules_not_in(const Grammar& grammar, const Grammar& other);

// Runs compare_languages, and probes with sentences that use the rules in which the grammars
// differ.
Comparison find_difference(const Language& first, const Language& second,
                           const ComparisonLimits& limits);

// Two grammar files over one alphabet. Rules keep their numbers.
struct FilePair {
  FilePair(std::array<std::string, 2> file_paths, std::array<GrammarFile, 2> grammar_files);

  // A word without yacc's error token is preferred. Throws OutOfBudget if the engine cannot build
  // the parsers.
  Comparison compare(ComparisonLimits limits, const GrammarEngine& engine) const;
  bool holds_error(const Comparison& result) const;
  // The features of the files that we do not model, where they could overturn the verdict by making
  // the real parser reject a word.
  std::vector<std::string> doubts_about(const Comparison& result) const;

  std::array<std::string, 2> paths;
  std::array<GrammarFile, 2> files;
  SharedAlphabet shared;
};

}  // namespace parsecheck
