#include "oracle/parser/claims.hpp"

#include <algorithm>
#include <set>

namespace parsecheck {
namespace {

constexpr std::size_t max_lookahead = 16;

ParserClaims::Trees read_trees(const JsonField& field) {
  if (field.text() == "none") return ParserClaims::Trees::none;
  if (field.text() == "one") return ParserClaims::Trees::one;
  if (field.text() == "all") return ParserClaims::Trees::all;
  throw field.error("expected none, one or all");
}

// The terminal's level of precedence, counted from 1, or 0 if it has none.
std::size_t level_of(const Grammar& grammar, Symbol terminal) {
  for (std::size_t level = grammar.precedence.size(); level > 0; --level) {
    if (std::ranges::count(grammar.precedence[level - 1].terminals, terminal) > 0) return level;
  }
  return 0;
}

bool is_ranked(const Grammar& grammar, Symbol terminal) { return level_of(grammar, terminal) > 0; }

std::size_t level_of(const Grammar& grammar, const Rule& rule) {
  if (rule.prec) return level_of(grammar, *rule.prec);
  const auto last = std::find_if(rule.rhs.rbegin(), rule.rhs.rend(),
                                 [&](Symbol symbol) { return grammar.is_terminal(symbol); });
  return last == rule.rhs.rend() ? 0 : level_of(grammar, *last);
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

// Could a tool use precedence on an entry with several reductions? Lemon chooses between two rules
// of different levels, and tools differ on the order in which the rules meet a shift.
bool is_disputed(const Grammar& grammar, const Word& lookahead, const LrActions& actions) {
  if (actions.reductions.size() < 2) return false;
  std::set<std::size_t> levels;
  for (const RuleId rule : actions.reductions)
    levels.insert(level_of(grammar, grammar.rules[rule]));
  levels.erase(0);
  if (actions.shift && is_ranked(grammar, lookahead[0])) return !levels.empty();
  return levels.size() > 1;
}

// Do all yacc-like tools agree on what these declarations mean? Apart from disputed entries, a
// resolved table of a cyclic or hidden left-recursive grammar may loop.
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
  if (engine.lr_summary(undeclared, method, 1, budget).reduce_reduce == 0) return true;
  for (const LrState& state : engine.lr_table(undeclared, method, 1, budget).states) {
    for (const auto& [lookahead, actions] : state.actions) {
      if (is_disputed(grammar, lookahead, actions)) return false;
    }
  }
  return true;
}

}  // namespace

ParserClaims ParserClaims::from(const JsonField& hello) {
  ParserClaims claims;
  claims.builds_some = hello["class"].text() == "some";
  const auto grammar_class = class_named(claims.builds_some ? "strong_ll" : hello["class"].text());
  if (!grammar_class) {
    throw hello["class"].error("expected strong_ll, ll, lr0, slr, lalr, lr, general or some");
  }
  claims.grammar_class = *grammar_class;
  claims.trees = read_trees(hello["trees"]);
  if (const auto k = hello.find("k"); k && grammar_class->lr != LrMethod::lr0) {
    claims.k = k->number();
    if (claims.k < 1 || claims.k > max_lookahead) throw k->error("expected 1 to 16");
  }
  if (const auto repeats = hello.find("repeats_trees")) claims.repeats_trees = repeats->boolean();
  if (const auto errors = hello.find("errors")) claims.errors = errors->boolean();
  if (const auto precedence = hello.find("precedence")) claims.precedence = precedence->boolean();
  if (const auto parses = hello.find("parses")) {
    claims.parses = parses->boolean();
    if (!claims.parses && !claims.has_tables()) {
      throw parses->error("only an LR tool with one token of lookahead can do without a parser");
    }
  }
  if (const auto expected = hello.find("expected")) {
    claims.expected = expected->boolean();
    if (claims.expected && !claims.parses) {
      throw expected->error("expected tokens are judged only in a running parser");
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

std::optional<std::string_view> ParserClaims::why_not_sent(const Grammar& grammar,
                                                           const GrammarEngine& engine,
                                                           Budget& budget) const {
  std::set<Symbol> defined;
  for (const Rule& rule : grammar.rules) defined.insert(rule.lhs);
  if (!engine.symbol_facts(grammar).productive[grammar.start] ||
      defined.size() != grammar.nonterminals().size()) {
    return "parsecheck holds back a grammar that has no sentence, or a nonterminal without rules";
  }
  const auto has = [&](Feature feature) { return has_feature(grammar, feature, engine, budget); };
  const bool has_precedence = !grammar.precedence.empty();
  if (std::ranges::any_of(unsupported, has) || (has_precedence && !takes_precedence())) {
    return "the tool does not take such grammars";
  }
  if (has_precedence && !has_portable_precedence(grammar, table_method(), engine, budget)) {
    return "parsecheck holds back a grammar if correct tools differ on what its precedence means";
  }
  return std::nullopt;
}

bool ParserClaims::takes(const Grammar& grammar, const GrammarEngine& engine,
                         Budget& budget) const {
  return !why_not_sent(grammar, engine, budget);
}

bool ParserClaims::builds(const Grammar& grammar, const GrammarEngine& engine,
                          Budget& budget) const {
  if (grammar.precedence.empty() || !grammar_class.lr) {
    return grammar_class.contains(grammar, k, engine, budget);
  }
  return !engine.lr_summary(grammar, *grammar_class.lr, k, budget).has_conflicts();
}

}  // namespace parsecheck
