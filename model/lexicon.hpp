#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/grammar.hpp"
#include "model/scanner.hpp"

namespace parsecheck {

// A change to the stack of modes. A mode is one of the scanner's conditions.
struct ModeChange {
  enum class Kind : std::uint8_t { set, push, pop };

  Kind kind = Kind::set;
  Condition mode = 0;

  bool operator==(const ModeChange&) const = default;
};

// What a match of a scanner rule does.
struct TokenAction {
  std::optional<Symbol> terminal{};  // none for text that the parser never sees
  std::string foreign_token{};       // or a token that the grammar lacks, which is an error
  bool more = false;                 // or the text becomes the start of the next match's token
  std::vector<ModeChange> mode_changes{};  // after ScannerRule::switch_to
  // The pattern's non-greedy repeats, ascending. Its repeats are numbered from 0 in preorder.
  std::vector<std::uint32_t> lazy_repeats{};

  bool operator==(const TokenAction&) const = default;
};

// How text becomes the terminals of one grammar. A pattern may ask for the text's end, and a rule
// that changes the mode may match the empty text where no rule matches more.
struct Lexicon {
  Scanner scanner{};
  std::vector<TokenAction> actions{};  // one for each of scanner.rules
};

}  // namespace parsecheck
