#include "fuzz/parser/parser.hpp"
#include "fuzz/parser/sentences.hpp"

#include <array>

namespace parsecheck {
namespace {

Symbol any_nonterminal(const Grammar& grammar, Random& random) {
  return random.between(grammar.terminal_count, grammar.symbol_count() - 1);
}

// May add a terminal, which renumbers the nonterminals: call it before reading any.
Symbol any_symbol(Grammar& grammar, Random& random) {
  if (random.percent(40)) return any_nonterminal(grammar, random);
  if (grammar.terminal_count == 0 || random.percent(15)) return add_terminal(grammar);
  return random.below(grammar.terminal_count);
}

void insert_symbol(Grammar& grammar, Random& random) {
  const Symbol symbol = any_symbol(grammar, random);
  insert_anywhere(random.pick(grammar.rules).rhs, {symbol}, random);
}

void delete_symbol(Grammar& grammar, Random& random) {
  Word& rhs = random.pick(grammar.rules).rhs;
  if (!rhs.empty()) rhs.erase(rhs.begin() + random.below(rhs.size()));
}

void replace_symbol(Grammar& grammar, Random& random) {
  const Symbol symbol = any_symbol(grammar, random);
  Word& rhs = random.pick(grammar.rules).rhs;
  if (!rhs.empty()) random.pick(rhs) = symbol;
}

void add_rule(Grammar& grammar, Random& random) {
  grammar.rules.push_back({any_nonterminal(grammar, random)});
  for (std::uint32_t length = random.below(4); length > 0; --length) {
    const Symbol symbol = any_symbol(grammar, random);
    grammar.rules.back().rhs.push_back(symbol);
  }
}

void delete_rule(Grammar& grammar, Random& random) {
  if (grammar.rules.size() > 1) {
    grammar.rules.erase(grammar.rules.begin() + random.below(grammar.rules.size()));
  }
}

// Adds a rule that differs from another in one symbol. A parser needs lookahead to tell them apart.
void add_similar_rule(Grammar& grammar, Random& random) {
  const Symbol symbol = any_symbol(grammar, random);
  Rule copy = random.pick(grammar.rules);
  if (random.percent(30)) copy.lhs = any_nonterminal(grammar, random);
  if (copy.rhs.empty() || random.percent(40)) {
    insert_anywhere(copy.rhs, {symbol}, random);
  } else {
    random.pick(copy.rhs) = symbol;
  }
  grammar.rules.push_back(std::move(copy));
}

// A → αβγ becomes A → αBγ, B → β. With `to_the_end`, γ is empty.
void extract_part(Grammar& grammar, bool to_the_end, Random& random) {
  const Symbol added = add_nonterminal(grammar);
  Word& rhs = random.pick(grammar.rules).rhs;
  const std::size_t begin = random.below(rhs.size() + 1);
  const std::size_t end = to_the_end ? rhs.size() : begin + random.below(rhs.size() - begin + 1);
  Word part = part_of(rhs, begin, end);
  rhs = spliced(rhs, begin, end, {added});
  grammar.rules.push_back({added, std::move(part)});
}

// Extracting no symbol gives a nullable nonterminal, and extracting one gives a unit rule.
void extract_nonterminal(Grammar& grammar, Random& random) { extract_part(grammar, false, random); }

// A → αBγ gets the sibling A → αB'δ, where B' copies a rule of B: only lookahead tells them apart.
void add_twin(Grammar& grammar, Random& random) {
  const Symbol after = any_symbol(grammar, random);
  Rule sibling = random.pick(grammar.rules);
  if (sibling.rhs.empty()) return;
  sibling.rhs.resize(1 + random.below(sibling.rhs.size()));
  std::vector<Word> bodies;
  for (const Rule& rule : grammar.rules) {
    if (rule.lhs == sibling.rhs.back()) bodies.push_back(rule.rhs);
  }
  if (bodies.empty()) return;
  sibling.rhs.back() = add_nonterminal(grammar);
  grammar.rules.push_back({sibling.rhs.back(), random.pick(bodies)});
  sibling.rhs.push_back(after);
  grammar.rules.push_back(std::move(sibling));
}

// Uses a nonterminal again between other neighbours. SLR and LALR merge such contexts.
void add_context(Grammar& grammar, Random& random) {
  if (grammar.terminal_count == 0 || random.percent(30)) add_terminal(grammar);
  Rule rule{any_nonterminal(grammar, random)};
  if (random.percent(70)) rule.rhs.push_back(random.below(grammar.terminal_count));
  rule.rhs.push_back(any_nonterminal(grammar, random));
  if (random.percent(70)) rule.rhs.push_back(random.below(grammar.terminal_count));
  grammar.rules.push_back(std::move(rule));
}

// Copies a nonterminal's rules with a new first token, and exchanges the last symbols of two
// copies. This gives states with the same core and different lookaheads.
void add_mirrored_rules(Grammar& grammar, Random& random) {
  if (grammar.terminal_count < 2) return;
  const Symbol guard = add_terminal(grammar);
  const Symbol lhs = random.pick(grammar.rules).lhs;
  std::vector<Rule> copies;
  for (const Rule& rule : grammar.rules) {
    if (rule.lhs == lhs && rule.rhs.size() >= 2 && random.percent(80)) copies.push_back(rule);
  }
  if (copies.size() >= 2) std::swap(copies[0].rhs.back(), random.pick(copies).rhs.back());
  for (Rule& copy : copies) {
    if (grammar.is_terminal(copy.rhs[0])) copy.rhs.erase(copy.rhs.begin());
    copy.rhs.insert(copy.rhs.begin(), guard);
    grammar.rules.push_back(std::move(copy));
  }
}

constexpr std::array mutations{insert_symbol, delete_symbol,     replace_symbol,      add_rule,
                               delete_rule,   add_similar_rule,  extract_nonterminal, add_twin,
                               add_context,   add_mirrored_rules};

}  // namespace

void insert_anywhere(Word& word, const Word& run, Random& random) {
  word.insert(word.begin() + random.below(word.size() + 1), run.begin(), run.end());
}

Grammar mutated(Grammar grammar, Random& random) {
  (grammar.rules.empty() ? add_rule : random.pick(mutations))(grammar, random);
  return grammar;
}

Grammar layered(Grammar grammar, Random& random) {
  extract_part(grammar, true, random);
  return grammar;
}

Grammar crossed(Grammar host, const Grammar& donor, Random& random) {
  while (host.terminal_count < donor.terminal_count) add_terminal(host);
  Word numbers(donor.terminals().begin(), donor.terminals().end());
  while (numbers.size() < donor.symbol_count()) numbers.push_back(add_nonterminal(host));
  if (host.rules.empty() || random.percent(30)) {
    host.rules.push_back({any_nonterminal(host, random), {numbers[donor.start]}});
  } else {
    insert_anywhere(random.pick(host.rules).rhs, {numbers[donor.start]}, random);
  }
  for (const Rule& rule : donor.rules) {
    Word& rhs = host.rules.emplace_back(Rule{numbers[rule.lhs]}).rhs;
    for (const Symbol symbol : rule.rhs) rhs.push_back(numbers[symbol]);
  }
  return host;
}

}  // namespace parsecheck
