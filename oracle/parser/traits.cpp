#include <algorithm>
#include <numeric>

#include "oracle/traits/kinds.hpp"
#include "reference/sets/symbols.hpp"

namespace parsecheck {
namespace {

// "long rule 3" means at least 3, so a larger number has all the traits of a smaller one.
void add_grades(Description& description, const std::string& name, std::size_t number,
                std::size_t large) {
  if (number >= 2) description.commonplace.insert(name);
  for (const std::size_t grade : {3U, 4U, 6U, 9U}) {
    if (number >= grade) description.shapes.insert(name + ' ' + std::to_string(grade));
  }
  if (number >= large) description.sizes.insert("great " + name);
}

void add_rule_traits(const Grammar& grammar, const Rule& rule, const SymbolFacts& facts,
                     Traits& traits) {
  const Word& rhs = rule.rhs;
  if (rhs.empty()) traits.insert("empty rule");
  if (rule.prec) traits.insert("%prec");
  if (rhs.size() == 1 && !grammar.is_terminal(rhs[0])) traits.insert("unit rule");
  for (std::size_t i = 0; i < rhs.size() && rhs.size() > 1; ++i) {
    if (grammar.is_terminal(rhs[i])) continue;
    const std::string place = i == 0 ? "first" : i + 1 == rhs.size() ? "last" : "inside";
    if (rhs[i] == rule.lhs) {
      traits.insert({"recursion", "recursion " + place});
    } else if (facts.nullable[rhs[i]]) {
      traits.insert("nullable " + place);
    }
    if (i > 0 && !grammar.is_terminal(rhs[i - 1])) traits.insert("adjacent nonterminals");
  }
}

void add_grammar_traits(const Grammar& grammar, Traits& traits) {
  const SymbolFacts facts = reference::symbol_facts(grammar);
  for (const Rule& rule : grammar.rules) add_rule_traits(grammar, rule, facts, traits);
  for (Symbol symbol = 0; symbol < grammar.symbol_count(); ++symbol) {
    if (facts.useful[symbol]) continue;
    traits.insert(grammar.is_terminal(symbol) ? "unused terminal" : "useless nonterminal");
  }
  if (std::set(grammar.rules.begin(), grammar.rules.end()).size() < grammar.rules.size()) {
    traits.insert("duplicate rule");
  }
  for (const PrecedenceLevel& level : grammar.precedence) {
    traits.insert(
        {"precedence", "associativity " + std::to_string(static_cast<int>(level.associativity))});
  }
}

// A wrong verdict on a grammar takes the most shapes, so there one outline stands for any with more
// traits. With a word, the traits are joined into one, and it stands only for its equals.
Traits outline_of(const Traits& shapes, bool has_word) {
  Traits outline{intricate};
  for (const char* trait : {"empty rule", "recursion", "precedence", "useless nonterminal",
                            "unused terminal", "duplicate rule"}) {
    if (shapes.contains(trait)) outline.insert(trait);
  }
  if (!has_word) return outline;
  return {std::accumulate(outline.begin(), outline.end(), std::string("word"))};
}

}  // namespace

Description describe(const GrammarCase& subject) {
  const auto& [grammar, inputs, k] = subject;
  std::size_t symbols = 0;
  std::size_t uses = 0;
  std::size_t rule_length = 0;
  std::size_t alternatives = 0;
  std::vector<std::size_t> rules_of(grammar.symbol_count());
  for (const Rule& rule : grammar.rules) {
    symbols += 1 + rule.rhs.size();
    for (const Symbol symbol : rule.rhs) uses += grammar.is_terminal(symbol) ? 0 : 1;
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
  if (grammar.nonterminals().size() > 1) description.shapes.insert("inner nonterminal");
  if (grammar.rules.size() > 16) description.sizes.insert("rules");
  add_grammar_traits(grammar, description.shapes);
  if (grammar.rules.size() > 2 || uses > 1)
    description.outline = outline_of(description.shapes, !inputs.empty());
  return description;
}

}  // namespace parsecheck
