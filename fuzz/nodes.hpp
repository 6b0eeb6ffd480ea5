#pragma once

#include <cstddef>
#include <vector>

// Walks over any tree whose nodes keep their children in `parts`: expressions, formulas, programs.
namespace parsecheck {

template <class Node>
concept TreeNode = requires(Node& node) { node.parts[0].parts; };

template <TreeNode Node>
void append_nodes(Node& root, std::vector<Node*>& nodes) {
  nodes.push_back(&root);
  for (Node& part : root.parts) append_nodes(part, nodes);
}

// In preorder. Changing a node invalidates the pointers to the nodes inside it.
template <TreeNode Node>
std::vector<Node*> nodes_of(Node& root) {
  std::vector<Node*> nodes;
  append_nodes(root, nodes);
  return nodes;
}

// The number of nodes.
template <TreeNode Node>
std::size_t size_of(const Node& root) {
  std::size_t size = 1;
  for (const Node& part : root.parts) size += size_of(part);
  return size;
}

}  // namespace parsecheck
