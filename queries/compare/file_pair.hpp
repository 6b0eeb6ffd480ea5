#pragma once

#include <array>

#include "formats/grammar/grammar_file.hpp"
#include "oracle/equivalence/equivalence.hpp"
#include "queries/compare/alphabet.hpp"

namespace parsecheck {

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
