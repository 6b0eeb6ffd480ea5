// Decides the classes of attribute grammars. Each is a condition on dependency graphs, in which an
// edge leads from an attribute that an equation reads to the one that it defines. A subtree affects
// the tree around it only through the paths from its root's inherited attributes to its root's
// synthesized ones. There are finitely many such sets of paths, so circularity is decidable
// (Knuth).

#include "reference/attribute/attribute.hpp"

#include <map>
#include <utility>

#include "reference/sets/sets.hpp"

namespace parsecheck::reference {
namespace {

// Pairs of an inherited and a synthesized attribute of one symbol.
using AttributePairs = std::set<std::pair<AttributeId, AttributeId>>;

// The graph of one rule, with positions as nodes.
std::vector<Dependency> rule_graph(const AttributeGrammar& grammar, RuleId rule) {
  std::vector<Dependency> graph;
  for (const auto& [target, formula] : grammar.equations[rule]) {
    for (const Occurrence read : reads_of(formula)) {
      graph.push_back({{read.position, read.attribute}, {target.position, target.attribute}});
    }
  }
  return graph;
}

// {(i, s) | i.0 →+ s.0}.
AttributePairs root_pairs(const AttributeGrammar& grammar, const std::vector<Dependency>& graph,
                          Budget& budget) {
  AttributePairs pairs;
  for (const AttributeId from : grammar.attribute_ids()) {
    if (!grammar.attributes[from].inherited) continue;
    for (const AttributeInstance to : reached_from({0, from}, graph, budget)) {
      if (to.node == 0) pairs.insert({from, to.attribute});
    }
  }
  return pairs;
}

// All that a subtree can mean to the tree around it: which synthesized attributes of its root
// depend on which inherited ones. It is empty if the subtree has a cycle.
using Behaviour = std::optional<AttributePairs>;
using Specimens = std::map<Symbol, std::map<Behaviour, Tree>>;

// Every tree that has this rule at its root, and whose subtrees are among the specimens.
std::vector<Tree> trees_over(const Grammar& syntax, RuleId rule, Specimens& specimens,
                             Budget& budget) {
  std::vector<Tree> trees{Tree{{rule}}};
  for (const Symbol symbol : syntax.rules[rule].rhs) {
    if (syntax.is_terminal(symbol)) continue;
    std::vector<Tree> longer;
    for (const Tree& left : trees) {
      for (const auto& [behaviour, child] : specimens[symbol]) {
        budget.spend(24 + left.rules.size() + child.rules.size());
        std::vector<RuleId>& rules = longer.emplace_back(left).rules;
        rules.insert(rules.end(), child.rules.begin(), child.rules.end());
      }
    }
    trees = std::move(longer);
  }
  return trees;
}

}  // namespace

bool is_s_attributed(const AttributeGrammar& grammar, Budget& budget) {
  for (const RuleId rule : useful_rules(grammar.syntax)) {
    for (const AttributeEquation& equation : grammar.equations[rule]) {
      if (grammar.attributes[equation.target.attribute].inherited) return false;
    }
    if (has_cycle(rule_graph(grammar, rule), budget)) return false;
  }
  return true;
}

// A walk from left to right meets the attributes in the order inh.0, inh.1, syn.1, …, inh.n, syn.n,
// syn.0. No equation may read an attribute that comes later, or depend on itself.
bool is_l_attributed(const AttributeGrammar& grammar, Budget& budget) {
  const auto time = [&](AttributeInstance at) {
    const bool is_inherited = grammar.attributes[at.attribute].inherited;
    return std::tuple(at.node == 0 && !is_inherited, at.node, !is_inherited);
  };
  for (const RuleId rule : useful_rules(grammar.syntax)) {
    const std::vector<Dependency> graph = rule_graph(grammar, rule);
    for (const auto& [from, to] : graph) {
      if (time(from) > time(to)) return false;
    }
    if (has_cycle(graph, budget)) return false;
  }
  return true;
}

// IO is the least solution of IO(X0) ⊇ pairs(D(X0 → X1 … Xn) ∪ IO(X1) ∪ … ∪ IO(Xn)), and none of
// these unions may have a cycle.
bool is_strongly_non_circular(const AttributeGrammar& grammar, Budget& budget) {
  const std::vector<RuleId> rules = useful_rules(grammar.syntax);
  std::map<Symbol, AttributePairs> io;
  for (bool grew = true; std::exchange(grew, false);) {
    for (const RuleId id : rules) {
      const Rule& rule = grammar.syntax.rules[id];
      budget.spend(16 + 8 * rule.rhs.size());
      std::vector<Dependency> graph = rule_graph(grammar, id);
      for (std::uint32_t at = 1; at <= rule.rhs.size(); ++at) {
        for (const auto& [from, to] : io[rule.rhs[at - 1]]) graph.push_back({{at, from}, {at, to}});
      }
      if (has_cycle(graph, budget)) return false;
      for (const auto& pair : root_pairs(grammar, graph, budget)) {
        grew = io[rule.lhs].insert(pair).second || grew;
      }
    }
  }
  return true;
}

// Lists trees from the bottom up, and looks for a cycle in each. Two trees of a symbol that have
// the same behaviour are interchangeable, so only one is kept as a specimen. There are finitely
// many behaviours, so the listing ends.
std::optional<Tree> circular_tree(const AttributeGrammar& grammar, Budget& budget) {
  const std::vector<RuleId> rules = useful_rules(grammar.syntax);
  Specimens specimens;
  std::set<Tree> listed;
  for (bool grew = true; std::exchange(grew, false);) {
    for (const RuleId rule : rules) {
      budget.spend(16);
      const Symbol root = grammar.syntax.rules[rule].lhs;
      for (const Tree& tree : trees_over(grammar.syntax, rule, specimens, budget)) {
        if (!listed.insert(tree).second) continue;
        const std::vector<Dependency> graph = dependencies(grammar, tree, budget);
        const Behaviour behaviour =
            has_cycle(graph, budget) ? Behaviour() : root_pairs(grammar, graph, budget);
        if (!behaviour && root == grammar.syntax.start) return tree;
        grew = specimens[root].emplace(behaviour, tree).second || grew;
      }
    }
  }
  return std::nullopt;
}

}  // namespace parsecheck::reference
