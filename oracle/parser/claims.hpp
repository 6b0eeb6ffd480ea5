#pragma once

#include <vector>

#include "formats/json/field.hpp"
#include "oracle/parser/classes.hpp"

namespace parsecheck {

// What a parser generator promises in its reply to "hello". It is judged on nothing else.
struct ParserClaims {
  enum class Trees : std::uint8_t { none, one, all };

  GrammarClass grammar_class{};
  std::size_t k = 1;
  Trees trees = Trees::none;
  bool errors = false;
  bool precedence = false;
  bool parses = true;  // false if it has only tables to show
  std::vector<Feature> unsupported{};

  static ParserClaims from(const JsonField& hello);

  // Precedence resolves the table of the tool's own class; for a general parser, LALR(1).
  bool takes_precedence() const;
  LrMethod table_method() const { return grammar_class.lr.value_or(LrMethod::lalr); }

  // Whether we judge the "table" in the tool's replies.
  bool has_tables() const { return grammar_class.lr && k == 1; }

  // May the tool be sent this grammar at all?
  bool takes(const Grammar& grammar, const GrammarEngine& engine, Budget& budget) const;
  // Is the grammar free of conflicts for the tool, after precedence?
  bool builds(const Grammar& grammar, const GrammarEngine& engine, Budget& budget) const;
};

}  // namespace parsecheck
