#pragma once

#include <optional>

#include "oracle/parser/engine.hpp"

namespace parsecheck {

// The words of a user's grammar, as `parse` has them: with precedence, those that some run of the
// LALR(1) table accepts. Each function throws OutOfBudget rather than guess.
class Language {
 public:
  // No word holds a `barred` terminal.
  Language(Grammar grammar, Word barred, const GrammarEngine& engine);
  Language(const Language&) = delete;
  Language& operator=(const Language&) = delete;

  // As given, but for precedence declarations that settle no conflict.
  const Grammar& grammar() const { return grammar_; }
  const Word& barred() const { return barred_; }
  const GrammarEngine& engine() const { return engine_; }
  bool has_precedence() const { return !grammar_.precedence.empty(); }
  // The useful rules, without precedence. They derive every word, and with precedence maybe more.
  const Grammar& bare_rules() const { return bare_rules_; }

  ParseResult parse(const Word& word, std::size_t max_trees) const;
  bool contains(const Word& word) const { return parse(word, 0).accept; }
  // The same answer, which the reference has given too. If it differs, that is a logic_error.
  bool surely_contains(const Word& word) const;

 private:
  bool is_barred(const Word& word) const;
  bool reference_accepts(const Word& word) const;

  Grammar grammar_;
  Word barred_;
  const GrammarEngine& engine_;
  Grammar bare_rules_;
  WordParser parser_;
  mutable std::optional<LrTable> reference_table_;
};

}  // namespace parsecheck
