// Finds left recursion as a cycle in a graph. An edge from A to B means that one rule of A can put
// B at the front. Each kind of left recursion is a cycle that uses a certain kind of edge.

#include "reference/sets/sets.hpp"

#include <algorithm>
#include <map>

namespace parsecheck::reference {
namespace {

// A ⇒+ Bβ by one rule A → αBβ with α ⇒* ε.
struct Edge {
  Symbol from;
  Symbol to;
  LeftStep step;
  bool rest_is_nullable;  // β ⇒* ε
};
using Edges = std::vector<Edge>;

Edges left_edges(const Grammar& grammar) {
  const std::vector<bool> nullable = symbol_facts(grammar).nullable;
  const auto is_nullable = [&](Symbol symbol) { return nullable[symbol]; };
  Edges edges;
  for (const RuleId id : grammar.rule_ids()) {
    const Word& rhs = grammar.rules[id].rhs;
    for (std::uint32_t at = 0; at < rhs.size() && !grammar.is_terminal(rhs[at]); ++at) {
      edges.push_back(
          {.from = grammar.rules[id].lhs,
           .to = rhs[at],
           .step = {id, at},
           .rest_is_nullable = std::all_of(rhs.begin() + at + 1, rhs.end(), is_nullable)});
      if (!nullable[rhs[at]]) break;
    }
  }
  return edges;
}

template <class Predicate>
Edges those(Edges edges, const Predicate& keep) {
  std::erase_if(edges, [&](const Edge& edge) { return !keep(edge); });
  return edges;
}

// A cycle that starts with one of `openers` and returns over `edges`.
std::optional<LeftCycle> find_cycle(const Edges& openers, const Edges& edges, Budget& budget) {
  for (const Edge& opener : openers) {
    std::map<Symbol, LeftCycle> path_to = {{opener.to, {opener.step}}};
    for (std::size_t before = 0; before != path_to.size();) {
      before = path_to.size();
      for (const Edge& edge : edges) {
        budget.spend(2);
        if (!path_to.contains(edge.from) || path_to.contains(edge.to)) continue;
        LeftCycle path = path_to.at(edge.from);
        path.push_back(edge.step);
        budget.spend(10 + path.size());
        path_to.emplace(edge.to, std::move(path));
      }
    }
    if (path_to.contains(opener.from)) return path_to.at(opener.from);
  }
  return std::nullopt;
}

}  // namespace

LeftRecursion left_recursion(const Grammar& grammar, Budget& budget) {
  const Edges edges = left_edges(grammar);
  const Edges leading = those(edges, [](const Edge& edge) { return edge.step.position == 0; });
  const Edges hidden = those(edges, [](const Edge& edge) { return edge.step.position > 0; });
  const Edges leaving = those(edges, [](const Edge& edge) { return edge.from != edge.to; });
  const Edges whole = those(edges, [](const Edge& edge) { return edge.rest_is_nullable; });
  return {.direct = find_cycle(leading, {}, budget),
          .indirect = find_cycle(leaving, edges, budget),
          .hidden = find_cycle(hidden, edges, budget),
          .cycle = find_cycle(whole, whole, budget)};
}

}  // namespace parsecheck::reference
