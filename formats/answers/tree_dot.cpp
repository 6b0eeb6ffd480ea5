
#include <fmt/core.h>

#include <map>

#include "formats/answers/dot.hpp"
#include "formats/answers/tree_walk.hpp"
#include "formats/text/input_error.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

// Nodes are numbered from 0, and children keep their order.
class Picture {
 public:
  std::size_t add_node(std::string_view label, std::string_view shape) {
    if (nodes_ == max_drawn_nodes) {
      throw InputError("too large to draw: the limit is " + counted(max_drawn_nodes, "node"));
    }
    text_ += fmt::format("  {} [label=\"{}\", shape={}];\n", nodes_, dot_escaped(label), shape);
    return nodes_++;
  }

  void add_edge(std::size_t from, std::size_t to) {
    text_ += fmt::format("  {} -> {};\n", from, to);
  }

  std::string finish() const { return "digraph parse {\n  ordering=out;\n" + text_ + "}\n"; }

 private:
  std::string text_;
  std::size_t nodes_ = 0;
};

}  // namespace

std::string to_dot(const Grammar& grammar, const std::vector<Tree>& trees) {
  Picture picture;
  std::vector<std::size_t> path;
  const auto add = [&](std::string_view label, std::string_view shape) {
    const std::size_t node = picture.add_node(label, shape);
    if (!path.empty()) picture.add_edge(path.back(), node);
    return node;
  };
  const auto enter = [&](RuleId rule) {
    path.push_back(add(grammar.names[grammar.rules[rule].lhs], "ellipse"));
    if (grammar.rules[rule].rhs.empty()) add("ε", "plain");
  };
  const auto leaf = [&](Symbol terminal) { add(grammar.names[terminal], "box"); };
  for (const Tree& tree : trees) walk_tree(grammar, tree, enter, leaf, [&] { path.pop_back(); });
  return picture.finish();
}

std::string to_dot(const Grammar& grammar, const SharedForest& forest) {
  Picture picture;
  for (const SharedForest::Node& node : forest.nodes) {
    picture.add_node(fmt::format("{} {}–{}", grammar.names[node.symbol], node.begin, node.end),
                     "ellipse");
  }
  std::map<std::size_t, std::size_t> leaves;  // by position
  for (std::size_t id = 0; id < forest.nodes.size(); ++id) {
    const SharedForest::Node& node = forest.nodes[id];
    for (const auto& [rule, children] : node.alternatives) {
      const std::size_t parent = node.alternatives.size() == 1 ? id : picture.add_node("", "point");
      if (parent != id) picture.add_edge(id, parent);
      if (grammar.rules[rule].rhs.empty()) picture.add_edge(parent, picture.add_node("ε", "plain"));
      std::size_t position = node.begin;
      auto child = children.begin();
      for (const Symbol symbol : grammar.rules[rule].rhs) {
        if (grammar.is_terminal(symbol)) {
          const auto [leaf, is_new] = leaves.try_emplace(position++);
          if (is_new) leaf->second = picture.add_node(grammar.names[symbol], "box");
          picture.add_edge(parent, leaf->second);
        } else {
          picture.add_edge(parent, *child);
          position = forest.nodes[*child++].end;
        }
      }
    }
  }
  return picture.finish();
}

}  // namespace parsecheck
