// Finds the part in which two trees of one word differ. Equal subtrees over the same tokens get the
// same number, so comparing two subtrees takes one step. We descend from both roots for as long as
// they have the same rule and differ in just one child.

#include <map>
#include <set>

#include "formats/answers/ambiguity.hpp"
#include "formats/answers/tree_walk.hpp"

namespace parsecheck {
namespace {

struct ShapedNode {
  PlacedNode place{};
  std::size_t shape = 0;  // equal only for equal subtrees over the same tokens
  std::size_t after = 0;  // the next node outside its subtree
  std::vector<std::size_t> children{};
};

using ShapeNumbers = std::map<std::vector<std::size_t>, std::size_t>;

std::vector<ShapedNode> shaped_nodes(const AsWritten& written, const Tree& tree,
                                     ShapeNumbers& shapes) {
  std::vector<ShapedNode> nodes;
  for (const PlacedNode& place : nodes_of_tree(written, tree)) nodes.push_back({place});
  for (std::size_t at = nodes.size(); at-- > 0;) {
    ShapedNode& node = nodes[at];
    std::vector<std::size_t> key{node.place.rule, node.place.end};
    node.after = at + 1;
    while (node.after < nodes.size() && nodes[node.after].place.depth > node.place.depth) {
      node.children.push_back(node.after);
      key.push_back(nodes[node.after].shape);
      node.after = nodes[node.after].after;
    }
    node.shape = shapes.try_emplace(key, shapes.size()).first->second;
  }
  return nodes;
}

std::vector<PlacedNode> own_nodes(const std::vector<ShapedNode>& nodes, std::size_t root,
                                  const std::vector<ShapedNode>& others) {
  std::set<std::size_t> shared;
  for (const ShapedNode& other : others) shared.insert(other.shape);
  std::vector<PlacedNode> own;
  for (std::size_t at = root; at < nodes[root].after;) {
    const bool is_own = at == root || !shared.contains(nodes[at].shape);
    if (is_own) own.emplace_back(nodes[at].place).depth -= nodes[root].place.depth;
    at = is_own ? at + 1 : nodes[at].after;
  }
  return own;
}

}  // namespace

std::vector<PlacedNode> nodes_of_tree(const AsWritten& written, const Tree& tree) {
  std::vector<PlacedNode> nodes;
  std::vector<std::size_t> path;
  std::size_t position = 0;
  const auto enter = [&](RuleId rule) {
    const bool is_inside = !path.empty() && written.is_repeat(rule);
    nodes.push_back({rule, path.size(), position, 0, is_inside ? nodes[path.back()].around : rule});
    path.push_back(nodes.size() - 1);
  };
  const auto leave = [&] {
    nodes[path.back()].end = position;
    path.pop_back();
  };
  walk_tree(written.grammar, tree, enter, [&](Symbol) { ++position; }, leave);
  return nodes;
}

std::array<std::vector<PlacedNode>, 2> contrast(const AsWritten& written, const Tree& one,
                                                const Tree& other) {
  ShapeNumbers shapes;
  const std::vector<ShapedNode> left = shaped_nodes(written, one, shapes);
  const std::vector<ShapedNode> right = shaped_nodes(written, other, shapes);
  std::pair<std::size_t, std::size_t> roots;
  while (left[roots.first].place.rule == right[roots.second].place.rule) {
    std::vector<std::pair<std::size_t, std::size_t>> unlike;
    for (std::size_t i = 0; i < left[roots.first].children.size(); ++i) {
      const std::pair pair(left[roots.first].children[i], right[roots.second].children[i]);
      if (left[pair.first].shape != right[pair.second].shape) unlike.push_back(pair);
    }
    if (unlike.size() != 1) break;
    roots = unlike.front();
  }
  return {own_nodes(left, roots.first, right), own_nodes(right, roots.second, left)};
}

}  // namespace parsecheck
