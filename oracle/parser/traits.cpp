#include "oracle/parser/parser.hpp"

#include <algorithm>
#include <utility>

#include "oracle/parser/classes.hpp"
#include "reference/sets/sets.hpp"

namespace parsecheck {
namespace {

constexpr Trait empty_rule{"empty rule"};
constexpr Trait recursion{"recursion through any rules", 1};
constexpr Trait precedence{"precedence"};
constexpr Trait useless_nonterminal{"useless nonterminal"};
constexpr Trait unused_terminal{"unused terminal"};
constexpr Trait duplicate_rule{"duplicate rule"};

// Where a nonterminal stands in a rule.
enum Place : std::uint8_t { at_start = 1, inside, at_end };

// The detail of each trait is a lower bound, so a larger number has all the traits of a smaller
// one.
void add_grades(Description& description, std::string_view name, std::size_t number,
                std::size_t large) {
  if (number >= 2) description.commonplace.insert({name, 2});
  for (const std::size_t grade : {3U, 4U, 6U, 9U}) {
    if (number >= grade) description.shapes.insert({name, grade});
  }
  if (number >= large) description.sizes.insert({name, large});
}

void add_rule_traits(const Grammar& grammar, const Rule& rule, const SymbolFacts& facts,
                     Traits& traits) {
  const Word& rhs = rule.rhs;
  if (rhs.empty()) traits.insert(empty_rule);
  if (rule.prec) traits.insert({"%prec"});
  if (rhs.size() == 1 && !grammar.is_terminal(rhs[0])) traits.insert({"unit rule"});
  for (std::size_t i = 0; i < rhs.size() && rhs.size() > 1; ++i) {
    if (grammar.is_terminal(rhs[i])) continue;
    const Place place = i == 0 ? at_start : i + 1 == rhs.size() ? at_end : inside;
    if (rhs[i] == rule.lhs) {
      traits.insert({Trait{"recursion"}, Trait{"recursion", place}});
    } else if (facts.nullable[rhs[i]]) {
      traits.insert({"nullable symbol", place});
    }
    if (i > 0 && !grammar.is_terminal(rhs[i - 1])) traits.insert({"adjacent nonterminals"});
  }
}

// Settles each nonterminal whose rules use only settled symbols. Those of a cycle are left over.
bool is_recursive(const Grammar& grammar) {
  std::vector<bool> open(grammar.symbol_count(), true);
  for (std::vector<bool> before; before != open;) {
    before = std::exchange(open, std::vector<bool>(open.size()));
    const auto was_open = [&](Symbol symbol) { return before[symbol]; };
    for (const Rule& rule : grammar.rules) {
      if (std::ranges::any_of(rule.rhs, was_open)) open[rule.lhs] = true;
    }
  }
  return std::ranges::count(open, true) > 0;
}

void add_grammar_traits(const Grammar& grammar, Traits& traits) {
  const SymbolFacts facts = reference::symbol_facts(grammar);
  for (const Rule& rule : grammar.rules) add_rule_traits(grammar, rule, facts, traits);
  for (Symbol symbol = 0; symbol < grammar.symbol_count(); ++symbol) {
    if (facts.useful[symbol]) continue;
    traits.insert(grammar.is_terminal(symbol) ? unused_terminal : useless_nonterminal);
  }
  if (is_recursive(grammar)) traits.insert(recursion);
  if (std::set(grammar.rules.begin(), grammar.rules.end()).size() < grammar.rules.size()) {
    traits.insert(duplicate_rule);
  }
  for (const PrecedenceLevel& level : grammar.precedence) {
    traits.insert({precedence, {"associativity", 1 + static_cast<unsigned>(level.associativity)}});
  }
}

Traits features_among(const Traits& shapes) {
  Traits features{empty_rule,          recursion,       precedence,
                  useless_nonterminal, unused_terminal, duplicate_rule};
  std::erase_if(features, [&](const Trait& feature) { return !shapes.contains(feature); });
  return features;
}

// The outline keeps the features, and the numbers that are too high to be an accident.
Traits outline_of(const Description& description) {
  Traits outline = description.features;
  outline.insert(intricate);
  for (const Trait count : {Trait{"alternatives", 6}, {"rule length", 6}, {"nonterminals", 6}}) {
    if (description.shapes.contains(count)) outline.insert(count);
  }
  return outline;
}

}  // namespace

Description describe(const GrammarCase& subject) {
  const auto& [grammar, inputs, k] = subject;
  std::size_t symbols = 0;
  std::size_t uses = 0;
  std::size_t rule_length = 0;
  std::size_t alternatives = 0;
  bool has_one_branch = true;
  std::vector<std::size_t> rules_of(grammar.symbol_count());
  for (const Rule& rule : grammar.rules) {
    symbols += 1 + rule.rhs.size();
    const std::size_t before = uses;
    for (const Symbol symbol : rule.rhs) uses += grammar.is_terminal(symbol) ? 0 : 1;
    has_one_branch = has_one_branch && uses <= before + 1;
    rule_length = std::max(rule_length, rule.rhs.size());
    alternatives = std::max(alternatives, ++rules_of[rule.lhs]);
  }
  std::size_t word_length = 0;
  for (const Word& word : inputs) word_length = std::max(word_length, word.size());

  Description description{.is_small = symbols <= 32 && inputs.size() <= 1 && word_length <= 8};
  add_grades(description, "terminals", grammar.terminal_count, 13);
  add_grades(description, "nonterminals", grammar.nonterminals().size(), 13);
  add_grades(description, "alternatives", alternatives, 13);
  add_grades(description, "rule length", rule_length, 13);
  add_grades(description, "word length", word_length, 17);
  if (grammar.nonterminals().size() > 1) description.shapes.insert({"inner nonterminal"});
  if (grammar.rules.size() > 16) description.sizes.insert({"rules"});
  add_grammar_traits(grammar, description.shapes);
  description.features = features_among(description.shapes);
  description.is_short = description.is_small && grammar.rules.size() <= 5 && symbols <= 16;
  // A few rules have only one arrangement if they are a list of words, or a chain to one word.
  const std::size_t rules = grammar.rules.size();
  const bool is_list_or_chain = rules <= 4 && (uses == 0 || (alternatives == 1 && has_one_branch));
  const bool is_plain = is_list_or_chain || (rules <= 2 && uses <= 1);
  if (!is_plain || description.features.size() > 1) description.outline = outline_of(description);
  return description;
}

// This asks the reference, since the optimized engine may be what is broken.
void take_census(const GrammarCase& subject, Counts& counts) {
  const auto classify = [&](Budget& budget) -> std::string {
    const Grammar& grammar = subject.grammar;
    if (!reference::symbol_facts(grammar).productive[grammar.start]) return "empty language";
    for (const char* name : {"lr0", "slr", "lalr", "lr"}) {
      const GrammarClass each = *class_named(name);
      if (each.contains(grammar, 1, reference_grammar_engine(), budget)) return each.title(1);
    }
    return "not LR(1)";
  };
  ++counts["classes"][within(200'000, classify).value_or("too large to tell")];
}

}  // namespace parsecheck
