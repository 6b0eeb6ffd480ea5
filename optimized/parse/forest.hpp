#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "model/budget.hpp"
#include "model/parse_run.hpp"
#include "optimized/rule_index.hpp"

namespace parsecheck::optimized {

using NodeId = std::uint32_t;
using FamilyId = std::uint32_t;

// Stands for a missing node, family, rule or any other index.
inline constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

// All the trees of a word as one graph, in which equal subtrees are shared. Right sides are split
// into binary steps, which keeps its size cubic. Terminals have no nodes: the rules imply them.
class Forest {
 public:
  // A nonterminal over the tokens [begin, end), or with `no_symbol` a part of a right side.
  struct Node {
    Symbol symbol;
    std::uint32_t begin;
    std::uint32_t end;
    FamilyId first_family = none;
  };

  // One way to derive a node. Either child may be `none`, and so is the rule if the node is a part.
  struct Family {
    RuleId rule;
    NodeId left;
    NodeId right;
    FamilyId next;
  };

  explicit Forest(Budget& budget) : budget_(budget) {}

  NodeId add_node(Symbol symbol, std::uint32_t begin, std::uint32_t end) {
    budget_.spend(steps_per_record);
    nodes_.push_back({symbol, begin, end});
    return nodes_.size() - 1;
  }

  void add_family(NodeId parent, RuleId rule, NodeId left, NodeId right) {
    budget_.spend(steps_per_record);
    if (families_.size() == families_.capacity()) make_room();
    families_.push_back({rule, left, right, nodes_[parent].first_family});
    nodes_[parent].first_family = families_.size() - 1;
  }

  // Stores the families of each node made since the last call next to each other, so that later
  // walks miss the cache less often. No older node may have gained a family since that call.
  void pack();

  NodeId node_count() const { return nodes_.size(); }
  const Node& node(NodeId id) const { return nodes_[id]; }
  const Family& family(FamilyId id) const { return families_[id]; }

 private:
  static constexpr std::uint64_t steps_per_record = 4;

  void make_room();

  Budget& budget_;
  std::vector<Node> nodes_;
  std::vector<Family> families_;
  NodeId packed_nodes_ = 0;
  FamilyId packed_families_ = 0;
  std::vector<Family> scattered_;
  std::vector<FamilyId> places_;  // where each of those goes
};

// What the root reaches, with whole right sides in place of their parts.
SharedForest unbinarized(const Forest& forest, NodeId root, Budget& budget);

// Counts the root's trees, and lists up to `max_trees` of them.
ParseResult acceptance(const Forest& forest, NodeId root, std::size_t max_trees, Budget& budget);

// The number of the root's trees in decimal, or nothing if the root reaches a cycle.
std::optional<std::string> count_trees(const Forest& forest, NodeId root, Budget& budget);

// Whether a tree may have the same (symbol, span) twice on a path. A cyclic forest must forbid it.
enum class Repeats : std::uint8_t { allowed, forbidden };

std::vector<Tree> list_trees(const Forest& forest, NodeId root, std::size_t max_trees,
                             Repeats repeats, Budget& budget);

}  // namespace parsecheck::optimized
