#pragma once

#include <array>
#include <string>
#include <vector>

#include "model/lexicon.hpp"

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

// Pairs terminals one to one: first by name, then by alias. The rest are added to the other side.
SharedAlphabet over_one_alphabet(const Grammar& first, const Grammar& second,
                                 const std::array<Aliases, 2>& aliases = {});

}  // namespace parsecheck
