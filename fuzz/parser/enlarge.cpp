#include "fuzz/parser/parser.hpp"

#include <algorithm>

namespace parsecheck {

Grammar united(const std::vector<Grammar>& parts, bool apart) {
  const auto guards = static_cast<Symbol>(parts.size());
  Symbol terminals = 0;
  Symbol nonterminals = 1;
  for (const Grammar& part : parts) {
    terminals = apart ? terminals + part.terminal_count : std::max(terminals, part.terminal_count);
    nonterminals += part.nonterminals().size();
  }
  Grammar whole = blank_grammar(guards + terminals, nonterminals);
  Symbol guard = 0;
  Symbol first_terminal = guards;
  Symbol first_nonterminal = whole.start + 1;
  for (const Grammar& part : parts) {
    const auto moved = [&](Symbol symbol) {
      return part.is_terminal(symbol) ? first_terminal + symbol
                                      : first_nonterminal + symbol - part.terminal_count;
    };
    whole.rules.push_back({whole.start, {guard++, moved(part.start)}});
    for (const Rule& rule : part.rules) {
      Word& rhs = whole.rules.emplace_back(Rule{moved(rule.lhs), rule.rhs}).rhs;
      std::ranges::transform(rhs, rhs.begin(), moved);
    }
    first_terminal += apart ? part.terminal_count : 0;
    first_nonterminal += part.nonterminals().size();
  }
  std::ranges::stable_sort(whole.rules, {}, &Rule::lhs);
  return whole;
}

Grammar with_long_rule(Grammar grammar, std::uint32_t length, Random& random) {
  Word run{add_terminal(grammar)};
  while (run.size() < length) run.push_back(random.below(grammar.terminal_count));
  insert_anywhere(random.pick(grammar.rules).rhs, run, random);
  return grammar;
}

Grammar with_chain(Grammar grammar, std::uint32_t length, Random& random) {
  std::vector<Rule> chain{{add_nonterminal(grammar)}};
  Word& rhs = random.pick(grammar.rules).rhs;
  const auto first = rhs.begin() + random.below(rhs.size() + 1);
  const auto last = first + (first != rhs.end() && random.percent(60) ? 1 : 0);
  const Word part(first, last);
  rhs.insert(rhs.erase(first, last), chain[0].lhs);
  while (chain.size() < length) {
    chain.back().rhs = {add_nonterminal(grammar)};
    chain.push_back({chain.back().rhs[0]});
  }
  chain.back().rhs = part;
  if (random.percent(50)) std::ranges::reverse(chain);
  grammar.rules.insert(grammar.rules.end(), chain.begin(), chain.end());
  return grammar;
}

Grammar with_optional_row(Grammar grammar, std::uint32_t length, Random& random) {
  Word options;
  while (options.size() < length) options.push_back(add_terminal(grammar));
  const std::size_t host = random.below(grammar.rules.size());
  Word row;
  for (const Symbol terminal : options) {
    row.push_back(add_nonterminal(grammar));
    grammar.rules.push_back({row.back(), {terminal}});
    grammar.rules.push_back({row.back(), {}});
  }
  insert_anywhere(grammar.rules[host].rhs, row, random);
  return grammar;
}

Grammar with_useless_symbol(Grammar grammar, Random& random) {
  const Symbol terminal = random.percent(50) || grammar.terminal_count == 0
                              ? add_terminal(grammar)
                              : random.below(grammar.terminal_count);
  const Symbol added = add_nonterminal(grammar);
  Rule user = random.pick(grammar.rules);
  Rule rule{added, {terminal}};
  if (random.percent(50)) {
    insert_anywhere(rule.rhs, {user.lhs}, random);
  } else {
    insert_anywhere(rule.rhs, {added}, random);
    insert_anywhere(user.rhs, {added}, random);
    grammar.rules.insert(grammar.rules.begin() + random.below(grammar.rules.size() + 1), user);
  }
  grammar.rules.insert(grammar.rules.begin() + random.between(1, grammar.rule_count()), rule);
  return grammar;
}

}  // namespace parsecheck
