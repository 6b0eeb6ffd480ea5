#pragma once

#include <optional>

#include "oracle/parser/engine.hpp"

namespace parsecheck {

// The language of a user's grammar, as `parse` defines it. With precedence, it holds the words that
// some run of the LALR(1) table accepts. Each function throws OutOfBudget rather than guess.
class Language {
 public:
  // No word holds a `barred` terminal.
  Language(Grammar grammar, Word barred, const GrammarEngine& engine);
  Language(const Language&) = delete;
  Language& operator=(const Language&) = delete;

  // The given grammar. Its precedence declarations are removed if they settle no conflict.
  const Grammar& grammar() const { return grammar_; }
  const Word& barred() const { return barred_; }
  const GrammarEngine& engine() const { return engine_; }
  bool has_precedence() const { return !grammar_.precedence.empty(); }
  // The useful rules, without precedence. They derive every word of the language, and also those
  // that precedence rules out.
  const Grammar& bare_rules() const { return bare_rules_; }

  ParseResult parse(const Word& word, std::size_t max_trees) const;
  bool contains(const Word& word) const { return parse(word, 0).accept; }
  // Like `contains`, but asks the reference too, and throws std::logic_error if they disagree.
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
