#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <ranges>
#include <string>
#include <vector>

namespace parsecheck {

// An index into Grammar::names. Terminals come first.
using Symbol = std::uint32_t;
// An index into Grammar::rules.
using RuleId = std::uint32_t;
// A string of symbols: terminals alone, or a sentential form.
using Word = std::vector<Symbol>;

struct Rule {
  Symbol lhs = 0;
  Word rhs{};
  // The terminal named by %prec. Without it, a rule has the precedence of its last terminal.
  std::optional<Symbol> prec{};

  auto operator<=>(const Rule&) const = default;
};

// `none` is Bison's %precedence: it ranks terminals and leaves a tie as a conflict.
enum class Associativity : std::uint8_t { left, right, nonassoc, none };

struct PrecedenceLevel {
  Associativity associativity = Associativity::left;
  std::vector<Symbol> terminals{};

  auto operator<=>(const PrecedenceLevel&) const = default;
};

// Bison's lr.type. LrMethod::lalr with one token of lookahead builds this kind of table, so it is
// the one in which precedence gets its meaning and conflicts are found.
enum class LrType : std::uint8_t { lalr, ielr, canonical };

// Any context-free grammar: it may have useless symbols, cycles and duplicate rules.
struct Grammar {
  std::vector<std::string> names{};
  Symbol terminal_count = 0;
  Symbol start = 0;
  std::vector<Rule> rules{};
  std::vector<PrecedenceLevel> precedence{};  // weakest first
  LrType lr_type = LrType::lalr;

  const char* table_name() const {
    return lr_type == LrType::lalr ? "LALR(1)" : lr_type == LrType::ielr ? "IELR(1)" : "LR(1)";
  }
  Symbol symbol_count() const { return static_cast<Symbol>(names.size()); }
  RuleId rule_count() const { return static_cast<RuleId>(rules.size()); }
  bool is_terminal(Symbol symbol) const { return symbol < terminal_count; }
  auto terminals() const { return std::views::iota(Symbol{0}, terminal_count); }
  auto nonterminals() const { return std::views::iota(terminal_count, symbol_count()); }
  auto rule_ids() const { return std::views::iota(RuleId{0}, rule_count()); }

  auto operator<=>(const Grammar&) const = default;
};

struct GrammarCase {
  Grammar grammar{};
  std::vector<Word> inputs{};
  std::size_t k = 1;

  auto operator<=>(const GrammarCase&) const = default;
};

}  // namespace parsecheck
