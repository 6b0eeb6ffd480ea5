#include "fuzz/parser/parser.hpp"

#include <algorithm>

namespace parsecheck {
namespace {

// The rules S → P X u and P → p | ε. The terminals below `terminals` are left for the rules of X.
Grammar frame(Symbol terminals, Random& random) {
  Grammar grammar = blank_grammar(terminals + 2, 3);
  const Symbol before = grammar.start + 1;
  grammar.rules = {{grammar.start, {before, before + 1, terminals + 1}}, {before, {terminals}}};
  if (random.percent(20)) grammar.rules[0].rhs.pop_back();
  if (random.percent(75)) grammar.rules.push_back({before});
  return grammar;
}

Symbol framed_symbol(const Grammar& grammar) { return grammar.start + 2; }

Grammar listed_by_symbol(Grammar grammar) {
  std::ranges::stable_sort(grammar.rules, {}, &Rule::lhs);
  return reduced(grammar);
}

}  // namespace

// A link A → B passes on both First and Follow, A → B t only First, and A → t B only Follow.
Grammar chain_grammar(std::uint32_t links, Random& random) {
  enum : std::uint8_t { beside, last, again, enter, leave, terminals };
  Grammar grammar = frame(terminals, random);
  Word chain{framed_symbol(grammar)};
  while (chain.size() <= links) chain.push_back(add_nonterminal(grammar));
  if (random.percent(50)) std::ranges::reverse(chain);
  grammar.rules[0].rhs[1] = chain.front();

  const std::uint32_t shape = random.below(5);
  for (std::size_t i = 0; i < links; ++i) {
    Word rhs{chain[i + 1]};
    if (shape < 2) rhs.insert(shape == 0 ? rhs.begin() : rhs.end(), beside);
    grammar.rules.push_back({chain[i], std::move(rhs)});
  }
  const std::uint32_t ending = random.below(5);
  if (ending != 0) grammar.rules.push_back({chain.back(), {last}});
  if (ending != 1) grammar.rules.push_back({chain.back()});
  if (random.percent(30)) {
    grammar.rules.push_back({chain.back(), {again, chain.front()}});
    grammar.rules.push_back({grammar.start, {enter, random.pick(chain), leave}});
  }
  return listed_by_symbol(std::move(grammar));
}

Grammar row_grammar(std::uint32_t length, Random& random) {
  Grammar grammar = frame(length + 1, random);
  Rule row{framed_symbol(grammar)};
  for (Symbol terminal = 0; terminal < length; ++terminal) {
    row.rhs.push_back(add_nonterminal(grammar));
    grammar.rules.push_back({row.rhs.back(), {terminal}});
    grammar.rules.push_back({row.rhs.back()});
  }
  if (random.percent(50)) row.rhs.push_back(length);
  grammar.rules.push_back(std::move(row));
  return listed_by_symbol(std::move(grammar));
}

Grammar choice_grammar(std::uint32_t width, Random& random) {
  Grammar grammar = frame(width, random);
  for (Symbol terminal = 0; terminal < width; ++terminal) {
    grammar.rules.push_back({framed_symbol(grammar), {terminal}});
  }
  return grammar;
}

// Nonterminal i leads to 2i + 1 and 2i + 2, so even the last one is in a short sentence.
Grammar branching_grammar(std::uint32_t nonterminals) {
  enum : std::uint8_t { left, right, stop, first };
  Grammar grammar = blank_grammar(first, nonterminals);
  for (Symbol number = 0; number < nonterminals; ++number) {
    for (const Symbol side : {left, right}) {
      const Symbol next = 2 * number + 1 + side;
      if (next < nonterminals) grammar.rules.push_back({first + number, {side, first + next}});
    }
    if (2 * number + 1 >= nonterminals) grammar.rules.push_back({first + number, {stop}});
  }
  return grammar;
}

// A list to the right fills the stack of an LR parser, but only brackets fill that of an LL parser.
Grammar nesting_grammar(Random& random) {
  enum : std::uint8_t { inside, item, left, right, nested };
  Grammar grammar = blank_grammar(nested, 1);
  grammar.rules = {{nested, {inside}},
                   {nested, {left, nested, right}},
                   {nested, random.percent(80) ? Word{item, nested} : Word{nested, item}}};
  return grammar;
}

}  // namespace parsecheck
