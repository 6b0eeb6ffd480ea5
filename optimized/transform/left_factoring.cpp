#include <algorithm>
#include <deque>

#include "optimized/transform/draft.hpp"
#include "optimized/transform/transform.hpp"

namespace parsecheck::optimized {
namespace {

// A node of the trie of a nonterminal's bodies: those that share their first `depth` symbols.
struct TrieNode {
  Symbol lhs;
  std::size_t depth;
  std::vector<const Word*> bodies;
};

// The children in the order written. A body that ends at the node is a child of its own.
std::vector<std::vector<const Word*>> children_of(const TrieNode& node) {
  std::vector<std::vector<const Word*>> children;
  std::unordered_map<Symbol, std::size_t> child_for;
  for (const Word* body : node.bodies) {
    std::size_t child = children.size();
    if (body->size() > node.depth) {
      child = child_for.try_emplace((*body)[node.depth], child).first->second;
    }
    if (child == children.size()) children.emplace_back();
    children[child].push_back(body);
  }
  return children;
}

// Puts the bodies in a trie. Each path between two branching nodes becomes a rule, so no two bodies
// of a nonterminal start with the same symbol.
void factor(Draft& draft, Symbol owner) {
  const Bodies bodies = draft.take(owner);
  std::deque<TrieNode> forks{{owner, 0, {}}};
  for (const Word& body : bodies) forks.front().bodies.push_back(&body);
  for (; !forks.empty(); forks.pop_front()) {
    const TrieNode& fork = forks.front();
    for (auto& child : children_of(fork)) {
      const Word& first = *child.front();
      Word path;
      std::size_t depth = fork.depth;
      const auto follows = [&](const Word* body) {
        return depth < body->size() && (*body)[depth] == first[depth];
      };
      while (std::ranges::all_of(child, follows)) path.push_back(first[depth++]);
      draft.budget().spend(child.size() * (4 + path.size()));
      if (child.size() > 1) {
        path.push_back(draft.fresh(owner, "'"));
        forks.push_back({path.back(), depth, std::move(child)});
      }
      draft.add(fork.lhs, std::move(path));
    }
  }
}

}  // namespace

Grammar left_factored(const Grammar& grammar, Budget& budget) {
  Draft draft(grammar, budget);
  for (const Symbol owner : draft.nonterminals()) factor(draft, owner);
  return draft.finish();
}

}  // namespace parsecheck::optimized
