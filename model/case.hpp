#pragma once

#include <variant>
#include <vector>

#include "model/attribute_grammar.hpp"
#include "model/grammar.hpp"
#include "model/program.hpp"
#include "model/scanner.hpp"
#include "model/tree.hpp"

namespace parsecheck {

struct GrammarCase {
  Grammar grammar{};
  std::vector<Word> inputs{};
  std::size_t k = 1;

  auto operator<=>(const GrammarCase&) const = default;
};

// `other` is the second operand of the operations on two languages.
struct RegexCase {
  Regex pattern{};
  std::vector<std::string> inputs{};
  std::optional<Regex> other{};

  auto operator<=>(const RegexCase&) const = default;
};

struct ScannerCase {
  Scanner scanner{};
  std::vector<std::string> inputs{};

  auto operator<=>(const ScannerCase&) const = default;
};

// The inputs are trees and not words, so that the grammar may be ambiguous.
struct AttributeCase {
  AttributeGrammar grammar{};
  std::vector<Tree> inputs{};

  auto operator<=>(const AttributeCase&) const = default;
};

struct ProgramCase {
  Phrase program{};
  std::vector<InOut> inputs{};

  auto operator<=>(const ProgramCase&) const = default;
};

// What is made, judged, shrunk and saved: one description of a language, with inputs for it.
using Case = std::variant<GrammarCase, RegexCase, ScannerCase, AttributeCase, ProgramCase>;

template <class Typed>
const Typed& as(const Case& subject) {
  return std::get<Typed>(subject);
}

}  // namespace parsecheck
