#include "reference/parse/parse.hpp"

#include <list>
#include <set>

namespace parsecheck::reference {

std::optional<Word> yield(const Grammar& grammar, const Tree& tree) {
  Word leaves;
  Word pending = {grammar.start};  // the rest of the sentential form, leftmost symbol last
  for (const RuleId id : tree.rules) {
    if (id >= grammar.rule_count() || pending.empty()) return std::nullopt;
    const Rule& rule = grammar.rules[id];
    if (pending.back() != rule.lhs) return std::nullopt;
    pending.pop_back();
    pending.insert(pending.end(), rule.rhs.rbegin(), rule.rhs.rend());
    for (; !pending.empty() && grammar.is_terminal(pending.back()); pending.pop_back()) {
      leaves.push_back(pending.back());
    }
  }
  if (!pending.empty()) return std::nullopt;
  return leaves;
}

bool repeats_on_a_path(const Grammar& grammar, const Tree& tree) {
  struct Subtree {
    std::size_t leaves = 0;
    std::set<Symbol> spanning{};  // the symbols of its nodes that have all these leaves
  };
  std::vector<Subtree> subtrees;  // leftmost last
  for (auto id = tree.rules.rbegin(); id != tree.rules.rend(); ++id) {
    const Rule& rule = grammar.rules[*id];
    std::vector<Subtree> children;
    Subtree node;
    for (const Symbol symbol : rule.rhs) {
      if (grammar.is_terminal(symbol)) {
        ++node.leaves;
        continue;
      }
      node.leaves += subtrees.back().leaves;
      children.push_back(std::move(subtrees.back()));
      subtrees.pop_back();
    }
    for (Subtree& child : children) {
      if (child.leaves == node.leaves) node.spanning.merge(child.spanning);
    }
    if (!node.spanning.insert(rule.lhs).second) return true;
    subtrees.push_back(std::move(node));
  }
  return false;
}

std::optional<Tree> tree_of_reductions(const Grammar& grammar,
                                       const std::vector<RuleId>& reductions) {
  std::vector<std::list<RuleId>> subtrees;  // each in preorder
  const auto last_is = [&](Symbol root) {
    return !subtrees.empty() && grammar.rules[subtrees.back().front()].lhs == root;
  };
  for (const RuleId id : reductions) {
    if (id >= grammar.rule_count()) return std::nullopt;
    const Word& rhs = grammar.rules[id].rhs;
    std::list<RuleId> subtree;
    for (auto symbol = rhs.rbegin(); symbol != rhs.rend(); ++symbol) {
      if (grammar.is_terminal(*symbol)) continue;
      if (!last_is(*symbol)) return std::nullopt;
      subtree.splice(subtree.begin(), subtrees.back());
      subtrees.pop_back();
    }
    subtree.push_front(id);
    subtrees.push_back(std::move(subtree));
  }
  if (subtrees.size() != 1 || !last_is(grammar.start)) return std::nullopt;
  return Tree{{subtrees.back().begin(), subtrees.back().end()}};
}

}  // namespace parsecheck::reference
