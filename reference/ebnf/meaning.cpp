// The meaning of a body, without any expansion to plain rules. An expression stands for a set of
// words. Here that set is seen through one input: from a place in the input, an expression leads
// to each place such that the tokens in between are one of its words.

#include <functional>
#include <map>
#include <set>

#include "reference/ebnf/ebnf.hpp"

namespace parsecheck::reference {
namespace {

using EbnfPlaces = std::set<std::size_t>;
// Where a symbol leads from one place.
using SymbolStep = std::function<EbnfPlaces(std::uint32_t symbol, std::size_t from)>;

// L(x y) = L(x) L(y),  L(x | y) = L(x) ∪ L(y),  L(x{m,n}) = L(x)^m ∪ … ∪ L(x)^n.
EbnfPlaces places_after(const Expression& node, EbnfPlaces from, const SymbolStep& step,
                        Budget& budget) {
  budget.spend(10 + 10 * from.size());
  EbnfPlaces reached;
  if (node.kind == Expression::Kind::symbol) {
    for (const std::size_t place : from) reached.merge(step(node.number, place));
  } else if (node.kind == Expression::Kind::choice) {
    for (const Expression& part : node.parts) reached.merge(places_after(part, from, step, budget));
  } else if (node.kind == Expression::Kind::sequence) {
    for (const Expression& part : node.parts) from = places_after(part, from, step, budget);
    return from;
  } else {
    for (std::uint32_t rounds = 0; !from.empty(); ++rounds) {
      if (rounds >= node.min) {
        // A place that fewer rounds have reached can lead nowhere new.
        std::erase_if(from, [&](std::size_t place) { return !reached.insert(place).second; });
      }
      if (rounds == node.max) break;
      from = places_after(node.parts[0], from, step, budget);
    }
  }
  return reached;
}

// The nonterminals stand for the least sets that satisfy all rules. With `is_open`, any token may
// be read at the end of the word without moving on, so this asks if the word starts a sentence.
bool start_reaches_end(const ExpressionGrammar& grammar, const Word& word, bool is_open,
                       Budget& budget) {
  std::map<std::pair<std::uint32_t, std::size_t>, EbnfPlaces> known{{{grammar.start, 0}, {}}};
  const SymbolStep step = [&](std::uint32_t symbol, std::size_t from) {
    if (!grammar.is_terminal(symbol)) {
      const EbnfPlaces& ends = known[{symbol, from}];
      budget.spend(10 * ends.size());
      return ends;
    }
    if (from == word.size()) return is_open ? EbnfPlaces{from} : EbnfPlaces{};
    return word[from] + grammar.bodies.size() == symbol ? EbnfPlaces{from + 1} : EbnfPlaces{};
  };
  for (decltype(known) before; before != known;) {
    before = known;
    for (auto& [call, ends] : known) {
      ends = places_after(grammar.bodies[call.first], {call.second}, step, budget);
    }
  }
  return known[{grammar.start, 0}].contains(word.size());
}

// Appends the leaves. A body is matched against the parts as if every symbol were a token.
bool follows_the_bodies(const ExpressionGrammar& grammar, const EbnfTree& tree, Word& leaves,
                        Budget& budget) {
  if (grammar.is_terminal(tree.symbol)) {
    leaves.push_back(static_cast<Symbol>(tree.symbol - grammar.bodies.size()));
    return tree.parts.empty();
  }
  for (const EbnfTree& part : tree.parts) {
    if (!follows_the_bodies(grammar, part, leaves, budget)) return false;
  }
  const SymbolStep step = [&](std::uint32_t symbol, std::size_t from) {
    const bool fits = from < tree.parts.size() && tree.parts[from].symbol == symbol;
    return fits ? EbnfPlaces{from + 1} : EbnfPlaces{};
  };
  return places_after(grammar.bodies[tree.symbol], {0}, step, budget).contains(tree.parts.size());
}

}  // namespace

EbnfVerdict ebnf_verdict(const ExpressionGrammar& grammar, const Word& word, Budget& budget) {
  if (start_reaches_end(grammar, word, false, budget)) return {.accept = true};
  Word prefix = word;
  while (!prefix.empty() && !start_reaches_end(grammar, prefix, true, budget)) prefix.pop_back();
  return {.error_at = prefix.size()};
}

bool is_ebnf_tree(const ExpressionGrammar& grammar, const EbnfTree& tree, const Word& word,
                  Budget& budget) {
  Word leaves;
  return tree.symbol == grammar.start && follows_the_bodies(grammar, tree, leaves, budget) &&
         leaves == word;
}

}  // namespace parsecheck::reference
