#pragma once

#include <optional>

#include "oracle/parser/engine.hpp"

namespace parsecheck {

// The language of a user's grammar, as `parse` defines it. With precedence, it holds the words that
// some run of the LALR(1) table accepts. Each function throws OutOfBudget rather than guess.
class Language {
 public:
  // No word holds a `barred` terminal.
  Language(Grammar grammar, Word barred, const GrammarEngine& engine,
           Conflicts conflicts = Conflicts::both_ways);
  Language(const Language&) = delete;
  Language& operator=(const Language&) = delete;

  // The given grammar. Its precedence declarations are removed if they settle no conflict.
  const Grammar& grammar() const { return grammar_; }
  const Word& barred() const { return barred_; }
  const GrammarEngine& engine() const { return engine_; }
  // It is `both_ways` if the table has no conflict to settle.
  Conflicts conflicts() const { return conflicts_; }
  // Whether precedence or yacc's defaults take moves out of the table.
  bool has_precedence() const {
    return !grammar_.precedence.empty() || conflicts_ == Conflicts::as_yacc;
  }
  // The LALR(1) table after precedence, and after yacc's defaults if they apply.
  LrTable table(const GrammarEngine& builder, Budget& budget) const;
  // The useful rules, without precedence. They derive every word of the language, and also those
  // that precedence rules out.
  const Grammar& bare_rules() const { return bare_rules_; }

  // From now on, all words share this budget. Otherwise each has a large one of its own.
  void share_budget(Budget& budget) { shared_ = &budget; }
  ParseResult parse(const Word& word, std::size_t max_trees) const;
  bool contains(const Word& word) const { return parse(word, 0).accept; }
  // These give the reference's answer, and throw std::logic_error if the engine's verdict differs.
  ParseResult surely_parse(const Word& word, std::size_t max_trees) const;
  bool surely_contains(const Word& word) const { return surely_parse(word, 0).accept; }

 private:
  bool is_barred(const Word& word) const;
  ParseResult reference_parse(const Word& word, std::size_t max_trees) const;

  Grammar grammar_;
  Word barred_;
  const GrammarEngine& engine_;
  Conflicts conflicts_;
  Grammar bare_rules_;
  WordParser parser_;
  Budget* shared_ = nullptr;
  mutable std::optional<LrTable> reference_table_;
};

}  // namespace parsecheck
