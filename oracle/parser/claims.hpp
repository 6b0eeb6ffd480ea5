#pragma once

#include <optional>
#include <string_view>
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
  bool repeats_trees = false;
  // The tool promises no class. `grammar_class` is then strong LL(k), and serves only to guide the
  // search towards grammars that such tools build.
  bool builds_some = false;
  bool expected = false;  // each rejection lists the tokens that could have come

  static ParserClaims from(const JsonField& hello);

  // Precedence resolves the table of the tool's own class; for a general parser, LALR(1).
  bool takes_precedence() const;
  LrMethod table_method() const { return grammar_class.lr.value_or(LrMethod::lalr); }

  // Whether we judge the "table" in the tool's replies.
  bool has_tables() const { return grammar_class.lr && k == 1; }

  // Why the tool is not sent this grammar, or nothing if it may be.
  std::optional<std::string_view> why_not_sent(const Grammar& grammar, const GrammarEngine& engine,
                                               Budget& budget) const;
  bool takes(const Grammar& grammar, const GrammarEngine& engine, Budget& budget) const;
  // Is the grammar free of conflicts for the tool, after precedence?
  bool builds(const Grammar& grammar, const GrammarEngine& engine, Budget& budget) const;
};

}  // namespace parsecheck
