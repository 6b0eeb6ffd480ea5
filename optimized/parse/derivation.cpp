#include <algorithm>

#include "optimized/parse/parse.hpp"
#include "optimized/rule_index.hpp"

namespace parsecheck::optimized {
namespace {

std::size_t subtree_count(const Grammar& grammar, RuleId rule) {
  return std::ranges::count_if(grammar.rules[rule].rhs,
                               [&](Symbol symbol) { return !grammar.is_terminal(symbol); });
}

// The first rules of a tree, in preorder.
struct PartialTree {
  Tree tree{};
  Word leaves{};
  Word pending{};               // the symbols still to visit, the next one last
  std::size_t least_rules = 1;  // the rules so far, plus one for each pending nonterminal
};

}  // namespace

Derivation derivation_of(const Grammar& grammar, const Tree& tree, Side side) {
  if (side == Side::leftmost) return tree.rules;
  // A rightmost derivation is the postorder reversed, so it is filled from the back.
  Derivation derivation(tree.rules.size());
  auto place = derivation.rbegin();
  std::vector<std::pair<RuleId, std::size_t>> path;  // with the subtrees that each still lacks
  for (const RuleId rule : tree.rules) {
    if (!path.empty()) --path.back().second;
    path.emplace_back(rule, subtree_count(grammar, rule));
    for (; !path.empty() && path.back().second == 0; path.pop_back()) *place++ = path.back().first;
  }
  return derivation;
}

// Depth first over the useful rules. A tree is dropped as soon as it must exceed `max_steps`.
Derivations derivations(const Grammar& grammar, Side side, std::size_t max_steps, Budget& budget) {
  const RuleIndex index(grammar);
  Derivations whole;
  for (std::vector<PartialTree> open = {{.pending = {grammar.start}}}; !open.empty();) {
    PartialTree partial = std::move(open.back());
    open.pop_back();
    Word& pending = partial.pending;
    for (; !pending.empty() && grammar.is_terminal(pending.back()); pending.pop_back()) {
      partial.leaves.push_back(pending.back());
    }
    if (pending.empty()) {
      whole.emplace(derivation_of(grammar, partial.tree, side), std::move(partial.leaves));
      continue;
    }
    const Symbol next = pending.back();
    pending.pop_back();
    for (const RuleId rule : index.rules_of(next)) {
      const Word& rhs = grammar.rules[rule].rhs;
      budget.spend(1 + rhs.size());
      const std::size_t least_rules = partial.least_rules + subtree_count(grammar, rule);
      if (least_rules > max_steps) continue;
      budget.spend(20 + least_rules + pending.size() + partial.leaves.size());
      PartialTree& grown = open.emplace_back(partial);
      grown.tree.rules.push_back(rule);
      grown.pending.insert(grown.pending.end(), rhs.rbegin(), rhs.rend());
      grown.least_rules = least_rules;
    }
  }
  return whole;
}

}  // namespace parsecheck::optimized
