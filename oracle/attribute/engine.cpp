#include "oracle/attribute/attribute.hpp"

#include <map>

#include "optimized/attribute/attribute.hpp"
#include "reference/attribute/attribute.hpp"

namespace parsecheck {

const AttributeEngine& reference_attribute_engine() {
  static constexpr AttributeEngine engine{
      reference::is_s_attributed, reference::is_l_attributed, reference::is_strongly_non_circular,
      reference::circular_tree,   reference::dependencies,    reference::evaluate,
      reference::lr_pass,         reference::ll_pass};
  return engine;
}

const AttributeEngine& optimized_attribute_engine() {
  static constexpr AttributeEngine engine{
      optimized::is_s_attributed, optimized::is_l_attributed, optimized::is_strongly_non_circular,
      optimized::circular_tree,   optimized::dependencies,    optimized::evaluate,
      optimized::lr_pass,         optimized::ll_pass};
  return engine;
}

AttributeClasses classes_of(const AttributeGrammar& grammar, const AttributeEngine& engine,
                            Budget& budget) {
  return {engine.is_s_attributed(grammar, budget), engine.is_l_attributed(grammar, budget),
          engine.is_strongly_non_circular(grammar, budget), !engine.circular_tree(grammar, budget)};
}

// Depth first. Each instance on the path has the index of the next edge to try.
std::vector<AttributeInstance> cycle_in(const std::vector<Dependency>& graph, Budget& budget) {
  std::map<AttributeInstance, bool> is_on_path;  // of those that were met
  std::vector<std::pair<AttributeInstance, std::size_t>> path;
  const auto meet = [&](AttributeInstance instance) {
    budget.spend(32);
    if (!is_on_path.emplace(instance, true).second) return;
    const auto first = std::lower_bound(graph.begin(), graph.end(), Dependency{instance});
    path.emplace_back(instance, first - graph.begin());
  };
  for (const Dependency& root : graph) {
    for (meet(root.from); !path.empty();) {
      const AttributeInstance from = path.back().first;
      const std::size_t edge = path.back().second++;
      if (edge == graph.size() || graph[edge].from != from) {
        is_on_path[from] = false;
        path.pop_back();
      } else if (const auto to = is_on_path.find(graph[edge].to);
                 to == is_on_path.end() || !to->second) {
        meet(graph[edge].to);
      } else {
        std::vector<AttributeInstance> cycle;
        for (const auto& step : path) {
          if (!cycle.empty() || step.first == to->first) cycle.push_back(step.first);
        }
        std::rotate(cycle.begin(), std::min_element(cycle.begin(), cycle.end()), cycle.end());
        return cycle;
      }
    }
  }
  return {};
}

}  // namespace parsecheck
