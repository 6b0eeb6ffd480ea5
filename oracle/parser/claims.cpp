#include "oracle/parser/claims.hpp"

#include <algorithm>

namespace parsecheck {
namespace {

constexpr std::size_t max_lookahead = 16;

ParserClaims::Trees read_trees(const JsonField& field) {
  if (field.text() == "none") return ParserClaims::Trees::none;
  if (field.text() == "one") return ParserClaims::Trees::one;
  if (field.text() == "all") return ParserClaims::Trees::all;
  throw field.error("expected none, one or all");
}

bool is_ranked(const Grammar& grammar, Symbol terminal) {
  return std::ranges::any_of(grammar.precedence, [&](const PrecedenceLevel& level) {
    return std::ranges::count(level.terminals, terminal) > 0;
  });
}

// Tools differ on which terminal gives a rule its precedence. This is true if they all must choose
// the same one.
bool has_plain_precedence(const Grammar& grammar, const Rule& rule) {
  if (rule.prec) return is_ranked(grammar, *rule.prec);
  Word terminals = rule.rhs;
  std::erase_if(terminals, [&](Symbol symbol) { return !grammar.is_terminal(symbol); });
  return std::ranges::all_of(terminals, [&](Symbol terminal) {
    return terminal == terminals.back() || !is_ranked(grammar, terminal);
  });
}

// Do all yacc-like tools agree on what these declarations mean? They differ where several
// reductions meet, and a resolved table of a cyclic or hidden left-recursive grammar may loop.
bool has_portable_precedence(const Grammar& grammar, LrMethod method, const GrammarEngine& engine,
                             Budget& budget) {
  const auto plain = [&](const Rule& rule) { return has_plain_precedence(grammar, rule); };
  if (!std::ranges::all_of(grammar.rules, plain)) return false;
  for (const Feature risk :
       {Feature::useless_symbols, Feature::cycles, Feature::hidden_left_recursion}) {
    if (has_feature(grammar, risk, engine, budget)) return false;
  }
  Grammar undeclared = grammar;
  undeclared.precedence.clear();
  return engine.lr_summary(undeclared, method, 1, budget).reduce_reduce == 0;
}

}  // namespace

ParserClaims ParserClaims::from(const JsonField& hello) {
  ParserClaims claims;
  const auto grammar_class = class_named(hello["class"].text());
  if (!grammar_class) {
    throw hello["class"].error("expected strong_ll, ll, lr0, slr, lalr, lr or general");
  }
  claims.grammar_class = *grammar_class;
  claims.trees = read_trees(hello["trees"]);
  if (const auto k = hello.find("k"); k && grammar_class->lr != LrMethod::lr0) {
    claims.k = k->number();
    if (claims.k < 1 || claims.k > max_lookahead) throw k->error("expected 1 to 16");
  }
  if (const auto errors = hello.find("errors")) claims.errors = errors->boolean();
  if (const auto precedence = hello.find("precedence")) claims.precedence = precedence->boolean();
  if (const auto parses = hello.find("parses")) {
    claims.parses = parses->boolean();
    if (!claims.parses && !claims.has_tables()) {
      throw parses->error("only an LR tool with one token of lookahead can do without a parser");
    }
  }
  if (const auto unsupported = hello.find("unsupported")) {
    for (const JsonField& name : unsupported->items()) {
      // If we ignored the name, we might report the tool for something that it says it does not
      // support.
      const auto feature = feature_named(name.text());
      if (!feature) throw name.error("no such kind of grammar is known");
      claims.unsupported.push_back(*feature);
    }
  }
  return claims;
}

bool ParserClaims::takes_precedence() const {
  return precedence && k == 1 && !grammar_class.ll && grammar_class.lr != LrMethod::lr0;
}

bool ParserClaims::takes(const Grammar& grammar, const GrammarEngine& engine,
                         Budget& budget) const {
  if (!engine.symbol_facts(grammar).productive[grammar.start]) return false;
  std::set<Symbol> defined;
  for (const Rule& rule : grammar.rules) defined.insert(rule.lhs);
  if (defined.size() != grammar.nonterminals().size()) return false;
  for (const Feature feature : unsupported) {
    if (has_feature(grammar, feature, engine, budget)) return false;
  }
  return grammar.precedence.empty() ||
         (takes_precedence() && has_portable_precedence(grammar, table_method(), engine, budget));
}

bool ParserClaims::builds(const Grammar& grammar, const GrammarEngine& engine,
                          Budget& budget) const {
  if (grammar.precedence.empty() || !grammar_class.lr) {
    return grammar_class.contains(grammar, k, engine, budget);
  }
  return !engine.lr_summary(grammar, *grammar_class.lr, k, budget).has_conflicts();
}

}  // namespace parsecheck
