// Finds left recursion. A graph has an edge A → B for each rule A → αBβ with α ⇒* ε, so that left
// recursion is a cycle in it. Each kind of recursion is a cycle through some kind of edge.

#include "optimized/components.hpp"
#include "optimized/rule_index.hpp"
#include "optimized/sets/sets.hpp"

namespace parsecheck::optimized {
namespace {

struct Edge {
  Symbol from = 0;
  Symbol to = 0;
  LeftStep step{};
};

// An edge lies on a cycle just when its ends are in one strongly connected component.
class StepGraph {
 public:
  StepGraph(Symbol symbol_count, const std::vector<Edge>& edges, Budget& budget) : edges_(edges) {
    std::vector<Graph::Entry> targets;
    targets.reserve(edges.size());
    for (const Edge& edge : edges) targets.emplace_back(edge.from, edge.to);
    component_ = strongly_connected_components(Graph(symbol_count, targets), budget).of_node;
  }

  template <class Wanted>
  std::optional<LeftCycle> cycle_through(const Wanted& wanted) const {
    for (const Edge& edge : edges_) {
      if (component_[edge.from] == component_[edge.to] && wanted(edge)) return close(edge);
    }
    return std::nullopt;
  }

 private:
  // The edge and a shortest way back, found by a breadth-first search against the edges.
  LeftCycle close(const Edge& first) const {
    LeftCycle cycle{first.step};
    if (first.to == first.from) return cycle;
    std::vector<Rows<const Edge*>::Entry> by_target;
    for (const Edge& edge : edges_) by_target.emplace_back(edge.to, &edge);
    const Rows<const Edge*> incoming(component_.size(), by_target);

    std::vector<const Edge*> way_back(component_.size());
    way_back[first.from] = &first;
    std::vector<Symbol> queue{first.from};
    for (std::size_t next = 0; way_back[first.to] == nullptr; ++next) {
      for (const Edge* edge : incoming[queue[next]]) {
        if (way_back[edge->from] != nullptr) continue;
        way_back[edge->from] = edge;
        queue.push_back(edge->from);
      }
    }
    for (Symbol at = first.to; at != first.from; at = way_back[at]->to) {
      cycle.push_back(way_back[at]->step);
    }
    return cycle;
  }

  const std::vector<Edge>& edges_;
  std::vector<std::uint32_t> component_;
};

}  // namespace

LeftRecursion left_recursion(const Grammar& grammar, Budget& budget) {
  const RuleIndex rules(grammar);
  budget.spend(16 * std::uint64_t{rules.item_count()});
  std::vector<Edge> left_edges;
  std::vector<Edge> unit_edges;  // those after which the rest of the rule derives ε too
  for (const RuleId rule : grammar.rule_ids()) {
    for (ItemId item = rules.first_item(rule); rules.expects_nonterminal(item); ++item) {
      const Edge edge{rules.lhs(rule), rules.after_dot(item), {rule, rules.dot_of(item)}};
      left_edges.push_back(edge);
      if (rules.rest_nullable(item + 1)) unit_edges.push_back(edge);
      if (!rules.nullable(edge.to)) break;
    }
  }
  const StepGraph left(grammar.symbol_count(), left_edges, budget);
  const StepGraph unit(grammar.symbol_count(), unit_edges, budget);
  return {
      .direct = left.cycle_through(
          [](const Edge& edge) { return edge.from == edge.to && edge.step.position == 0; }),
      .indirect = left.cycle_through([](const Edge& edge) { return edge.from != edge.to; }),
      .hidden = left.cycle_through([](const Edge& edge) { return edge.step.position > 0; }),
      .cycle = unit.cycle_through([](const Edge&) { return true; }),
  };
}

}  // namespace parsecheck::optimized
