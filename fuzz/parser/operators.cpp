#include "fuzz/parser/parser.hpp"

#include <algorithm>
#include <array>

namespace parsecheck {
namespace {

// E → E E; or E → E O E with O → sign; or E → sign E O with O → ε | other E, a dangling else.
void add_unmarked_operator(Grammar& grammar, Symbol sign, Symbol other, Random& random) {
  const Symbol operand = grammar.start;
  const std::uint32_t shape = random.below(3);
  if (shape == 0) return grammar.rules.push_back({operand, {operand, operand}});
  const Symbol part = add_nonterminal(grammar);
  if (shape == 1) {
    grammar.rules.push_back({operand, {operand, part, operand}});
    grammar.rules.push_back({part, {sign}});
  } else {
    grammar.rules.push_back({operand, {sign, operand, part}});
    grammar.rules.push_back({part});
    grammar.rules.push_back({part, {other, operand}});
  }
}

}  // namespace

Grammar operator_grammar(Random& random) {
  const Symbol operators = random.between(1, random.percent(20) ? 9 : 4);
  Grammar grammar = blank_grammar(operators + 1, 1);
  const Symbol operand = grammar.start;
  grammar.rules.push_back({operand, {0}});
  for (Symbol sign = 1; sign <= operators; ++sign) {
    const Symbol other = random.between(1, operators);
    if (sign == operators && random.percent(35)) {
      add_unmarked_operator(grammar, sign, other, random);
      continue;
    }
    const std::array<Word, 4> rarer{{{sign, operand},
                                     {operand, sign},
                                     {sign, operand, other, operand},
                                     {operand, sign, operand, other, operand}}};
    grammar.rules.push_back(
        {operand, random.percent(60) ? Word{operand, sign, operand} : random.pick(rarer)});
    if (random.percent(15)) grammar.rules.push_back({operand, {sign, operand}});
  }
  return grammar;
}

void add_precedence(Grammar& grammar, Random& random) {
  if (grammar.terminal_count == 0 || grammar.rules.empty()) return;
  Word ranked(grammar.terminals().begin(), grammar.terminals().end());
  random.shuffle(ranked);
  if (ranked.size() > 1 && random.percent(30)) ranked.pop_back();

  const auto is_terminal = [&](Symbol symbol) { return grammar.is_terminal(symbol); };
  for (Rule& rule : grammar.rules) {
    const bool is_plain = std::ranges::count_if(rule.rhs, is_terminal) == 1;
    if (random.percent(is_plain ? 20 : 85)) rule.prec = random.pick(ranked);
  }
  // As in %prec UMINUS.
  if (random.percent(25)) {
    const Symbol name = add_terminal(grammar);
    ranked.insert(ranked.begin() + random.below(ranked.size() + 1), name);
    for (int left = 2; left > 0; --left) random.pick(grammar.rules).prec = name;
  }

  grammar.precedence.clear();
  for (const Symbol terminal : ranked) {
    if (grammar.precedence.empty() || random.percent(70)) {
      grammar.precedence.push_back({static_cast<Associativity>(random.below(3))});
    }
    grammar.precedence.back().terminals.push_back(terminal);
  }
}

}  // namespace parsecheck
