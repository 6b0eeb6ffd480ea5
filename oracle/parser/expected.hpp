#pragma once

#include <set>
#include <string>

#include "formats/json/field.hpp"
#include "model/tree.hpp"
#include "oracle/outcome.hpp"

namespace parsecheck {

// What may follow the longest prefix of a rejected word that starts a sentence.
struct ExpectedTokens {
  Word prefix{};
  std::set<std::string> names{};  // "" is the end of the input
};

// `rejection` is what `parse` said about the word.
ExpectedTokens expected_tokens(const Grammar& grammar, const WordParser& parse, const Word& word,
                               const ParseResult& rejection, Budget& budget);

// Judges the "expected" of one entry of a "parse" reply. Order and repeats do not matter.
Outcome judge_expected(const Grammar& grammar, const ExpectedTokens& right,
                       const JsonField& result);

}  // namespace parsecheck
