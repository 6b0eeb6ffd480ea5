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
                           const ComparisonLimits& limits, const Question& question = {});

struct ComparisonQuery {
  ComparisonLimits limits{};
  std::optional<std::size_t> only{};  // 0 for the words that were removed, 1 for those added
  bool of_trees = false;
  bool of_texts = false;
  Conflicts conflicts = Conflicts::both_ways;
};

// Two grammar files over one alphabet. Rules keep their numbers.
struct FilePair {
  // `given_lexers` are the files' own or those of --lexer.
  FilePair(std::array<std::string, 2> file_paths, std::array<GrammarFile, 2> grammar_files,
           const std::array<std::optional<LexerFile>, 2>& given_lexers,
           const ComparisonQuery& query);

  // Throws OutOfBudget if the engine cannot build its parser.
  Language language(std::size_t side, const ComparisonQuery& query, const GrammarEngine& engine,
                    bool bars_error = false) const;
  Question question(const ComparisonQuery& query) const;
  bool holds_error(const Comparison& result) const;

  std::array<std::string, 2> paths;
  std::array<GrammarFile, 2> files;
  SharedAlphabet shared;
  // The lexers, renumbered to give the shared terminals. A file without a lexer gets one in which
  // each terminal is its own text. They stay empty unless `has_lexers` is set or texts are
  // compared.
  std::array<LexerFile, 2> lexers;
  bool has_lexers = false;  // both files have one, and are not grammars of characters
};

// Compares the files as languages of tokens. It prefers a witness that has no error token, and
// needs no rule with a guard, such as a predicate.
Comparison compare_words(const FilePair& pair, const ComparisonQuery& query,
                         const GrammarEngine& engine);

// The features of the files that we do not model, where they could overturn the verdict.
std::vector<std::string> doubts_about(const FilePair& pair, const ComparisonQuery& query,
                                      const Comparison& result);

struct LexerVerdict {
  bool equal = false;                 // proved
  std::optional<std::string> text{};  // that they read differently
};

LexerVerdict verdict_on_lexers(const FilePair& pair);
Comparison compare_texts(const FilePair& pair, const ComparisonQuery& query,
                         const GrammarEngine& engine);

}  // namespace parsecheck
