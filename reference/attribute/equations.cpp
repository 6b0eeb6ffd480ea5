#include "reference/attribute/attribute.hpp"

namespace parsecheck::reference {

std::vector<InstanceEquation> equations_of(const AttributeGrammar& grammar, const Tree& tree,
                                           Budget& budget) {
  std::vector<InstanceEquation> system;
  std::vector<std::uint32_t> orphans;  // the leftmost last
  for (auto node = static_cast<std::uint32_t>(tree.rules.size()); node-- > 0;) {
    std::vector<std::uint32_t> nodes{node};
    for (const Symbol symbol : grammar.syntax.rules[tree.rules[node]].rhs) {
      const bool is_leaf = grammar.syntax.is_terminal(symbol);
      nodes.push_back(is_leaf ? 0 : orphans.back());
      if (!is_leaf) orphans.pop_back();
    }
    orphans.push_back(node);
    for (const AttributeEquation& equation : grammar.equations[tree.rules[node]]) {
      budget.spend(16 + nodes.size());
      system.push_back({&equation, nodes});
    }
  }
  return system;
}

std::set<Occurrence> reads_of(const Formula& formula) {
  if (formula.kind == Formula::Kind::read) return {formula.occurrence};
  std::set<Occurrence> reads;
  for (const Formula& part : formula.parts) reads.merge(reads_of(part));
  return reads;
}

std::vector<Dependency> dependencies(const AttributeGrammar& grammar, const Tree& tree,
                                     Budget& budget) {
  std::set<Dependency> graph;
  for (const InstanceEquation& each : equations_of(grammar, tree, budget)) {
    for (const Occurrence read : reads_of(each.equation->formula)) {
      budget.spend(24);
      graph.insert({each.instance(read), each.instance(each.equation->target)});
    }
  }
  return {graph.begin(), graph.end()};
}

std::set<AttributeInstance> reached_from(AttributeInstance from,
                                         const std::vector<Dependency>& graph, Budget& budget) {
  std::set<AttributeInstance> reached;
  for (std::vector<AttributeInstance> open{from}; !open.empty();) {
    const AttributeInstance last = open.back();
    open.pop_back();
    budget.spend(16 + graph.size() / 2);
    for (const Dependency& edge : graph) {
      if (edge.from == last && reached.insert(edge.to).second) open.push_back(edge.to);
    }
  }
  return reached;
}

bool has_cycle(const std::vector<Dependency>& graph, Budget& budget) {
  return std::ranges::any_of(graph, [&](const Dependency& edge) {
    return reached_from(edge.from, graph, budget).contains(edge.from);
  });
}

}  // namespace parsecheck::reference
