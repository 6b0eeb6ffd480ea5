#include <fmt/core.h>

#include <set>

#include "formats/bnf/bnf.hpp"
#include "formats/bnf/tokens.hpp"
#include "formats/grammar/associativity.hpp"

namespace parsecheck {
namespace {

// The nonterminals that have no rule. Without a declaration, they would be read back as terminals.
std::vector<Symbol> used_without_rules(const Grammar& grammar) {
  std::set<Symbol> used{grammar.start};
  for (const Rule& rule : grammar.rules) used.insert(rule.rhs.begin(), rule.rhs.end());
  for (const Rule& rule : grammar.rules) used.erase(rule.lhs);
  return {used.lower_bound(grammar.terminal_count), used.end()};
}

}  // namespace

std::string write_bnf(const Grammar& grammar) {
  const std::vector<std::string> spellings = bnf_spellings(grammar);
  std::string text;
  const auto write_symbols = [&](const std::vector<Symbol>& symbols) {
    for (const Symbol symbol : symbols) text += " " + spellings[symbol];
  };
  const auto declare = [&](std::string_view directive, const std::vector<Symbol>& symbols) {
    if (symbols.empty()) return;
    text += fmt::format("%{}", directive);
    write_symbols(symbols);
    text += '\n';
  };

  if (grammar.rules.empty() || grammar.rules.front().lhs != grammar.start) {
    declare("start", {grammar.start});
  }
  declare("nterm", used_without_rules(grammar));
  for (const PrecedenceLevel& level : grammar.precedence) {
    declare(name_of(level.associativity), level.terminals);
  }
  for (const RuleId id : grammar.rule_ids()) {
    const Rule& rule = grammar.rules[id];
    if (text.empty() || text.back() == '\n') text += spellings[rule.lhs] + " ->";
    write_symbols(rule.rhs);
    if (rule.rhs.empty()) text += " ε";
    if (rule.prec) text += " %prec " + spellings[*rule.prec];
    const bool continues = id + 1 < grammar.rule_count() && grammar.rules[id + 1].lhs == rule.lhs;
    text += continues ? " |" : "\n";
  }
  return text;
}

}  // namespace parsecheck
