// Evaluates the attributes of one tree. Each attribute of each node is a vertex of a dependency
// graph, and in a topological order every equation finds its operands already computed.

#include "optimized/attribute/attribute.hpp"
#include "optimized/attribute/calculator.hpp"
#include "optimized/attribute/slots.hpp"

namespace parsecheck::optimized {
namespace {

// Numbers the attribute instances of a tree, node after node in preorder.
class InstanceGraph {
 public:
  InstanceGraph(const AttributeSlots& slots, const Tree& tree, Budget& budget) {
    const Grammar& syntax = slots.grammar().syntax;
    std::vector<Node> awaited;  // where the instances of each coming node belong in `instances_`
    for (const RuleId id : tree.rules) {
      const Rule& rule = syntax.rules[id];
      budget.spend(8 + rule.rhs.size() + 6 * slots.slot_count(id) + 2 * slots.edges(id).size());
      const Node first = instances_.size();
      const Node count = slots.attributes_of(rule.lhs).size();
      instances_.resize(first + slots.slot_count(id));
      for (Node i = 0; i < count; ++i) {
        instances_[first + i] = firsts_.back() + i;
        if (!awaited.empty()) instances_[awaited.back() + i] = firsts_.back() + i;
      }
      if (!awaited.empty()) awaited.pop_back();
      for (std::size_t position = rule.rhs.size(); position > 0; --position) {
        if (syntax.is_terminal(rule.rhs[position - 1])) continue;
        awaited.push_back(first + slots.first_slot(id, position));
      }
      first_slots_.push_back(first);
      firsts_.push_back(firsts_.back() + count);
    }
    for (std::size_t node = 0; node < tree.rules.size(); ++node) {
      for (const auto& [from, to] : slots.edges(tree.rules[node])) {
        edges_.emplace_back(instance(node, from), instance(node, to));
      }
    }
  }

  Node size() const { return firsts_.back(); }
  Node first_instance(std::size_t node) const { return firsts_[node]; }
  // The attribute instance that a slot of the node's rule refers to.
  Node instance(std::size_t node, Node slot) const { return instances_[first_slots_[node] + slot]; }
  const std::vector<Graph::Entry>& edges() const { return edges_; }

 private:
  std::vector<Node> firsts_{0};    // by node
  std::vector<Node> first_slots_;  // by node, into `instances_`
  std::vector<Node> instances_;
  std::vector<Graph::Entry> edges_;
};

}  // namespace

std::vector<Dependency> dependencies(const AttributeGrammar& grammar, const Tree& tree,
                                     Budget& budget) {
  const AttributeSlots slots(grammar, budget);
  const InstanceGraph graph(slots, tree, budget);
  std::vector<AttributeInstance> instances;
  for (std::uint32_t node = 0; node < tree.rules.size(); ++node) {
    for (const AttributeId id : slots.attributes_of(grammar.syntax.rules[tree.rules[node]].lhs)) {
      instances.push_back({node, id});
    }
  }
  budget.spend(16 * graph.edges().size());
  std::vector<Graph::Entry> edges = graph.edges();
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  std::vector<Dependency> found;
  for (const auto& [from, to] : edges) found.push_back({instances[from], instances[to]});
  return found;
}

std::optional<Decoration> evaluate(const AttributeGrammar& grammar, const Tree& tree, Wanted wanted,
                                   ValueLimits limits, Budget& budget) {
  const AttributeSlots slots(grammar, budget);
  const InstanceGraph graph(slots, tree, budget);
  const auto order = topological_order({graph.size(), graph.edges()}, budget);
  if (!order) return std::nullopt;

  std::size_t node = 0;
  const auto instance = [&](Occurrence occurrence) {
    return graph.instance(node, slots.slot(tree.rules[node], occurrence));
  };
  std::vector<std::pair<std::size_t, const Formula*>> definitions(graph.size());
  for (; node < tree.rules.size(); ++node) {
    for (const auto& [target, formula] : grammar.equations[tree.rules[node]]) {
      definitions[instance(target)] = {node, &formula};
    }
  }
  Calculator calculator(limits, budget);
  std::vector<Calculator::Value> values(graph.size());
  const Calculator::Lookup lookup = [&](Occurrence read) { return values[instance(read)]; };
  for (const Node next : *order) {
    node = definitions[next].first;
    values[next] = calculator.compute(*definitions[next].second, lookup);
  }

  Decoration decoration(wanted == Wanted::root ? 1 : tree.rules.size());
  for (node = 0; node < decoration.size(); ++node) {
    const Node first = graph.first_instance(node);
    decoration[node] =
        calculator.written(values.data() + first, graph.first_instance(node + 1) - first);
  }
  return decoration;
}

}  // namespace parsecheck::optimized
