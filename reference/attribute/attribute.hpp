#pragma once

#include <set>

#include "model/decoration.hpp"

namespace parsecheck::reference {

// The system of equations that an attribute grammar lays over one tree.

struct InstanceEquation {
  const AttributeEquation* equation = nullptr;
  std::vector<std::uint32_t> nodes{};  // by position in the rule; 0 for a terminal

  AttributeInstance instance(Occurrence at) const { return {nodes[at.position], at.attribute}; }
};

// The tree may be of any nonterminal. Then its root's inherited attributes have no equation.
std::vector<InstanceEquation> equations_of(const AttributeGrammar& grammar, const Tree& tree,
                                           Budget& budget);

std::set<Occurrence> reads_of(const Formula& formula);

// The dependency graph, ascending.
std::vector<Dependency> dependencies(const AttributeGrammar& grammar, const Tree& tree,
                                     Budget& budget);

// {y | from →+ y}.
std::set<AttributeInstance> reached_from(AttributeInstance from,
                                         const std::vector<Dependency>& graph, Budget& budget);
// Whether x →+ x for some x.
bool has_cycle(const std::vector<Dependency>& graph, Budget& budget);

bool is_s_attributed(const AttributeGrammar& grammar, Budget& budget);
bool is_l_attributed(const AttributeGrammar& grammar, Budget& budget);
bool is_strongly_non_circular(const AttributeGrammar& grammar, Budget& budget);

// A tree of the start symbol whose dependency graph has a cycle, if there is one.
std::optional<Tree> circular_tree(const AttributeGrammar& grammar, Budget& budget);

// The solution of the tree's equations, or nothing if they are circular.
std::optional<Decoration> evaluate(const AttributeGrammar& grammar, const Tree& tree, Wanted wanted,
                                   ValueLimits limits, Budget& budget);

// What the one-pass evaluators must give: these parse first, and then solve the tree. The first
// takes an S-attributed grammar that is LR(1), or LALR(1) after precedence. The second takes an
// L-attributed LL(1) grammar without precedence.
OnePass lr_pass(const AttributeGrammar& grammar, Budget& budget);
OnePass ll_pass(const AttributeGrammar& grammar, Budget& budget);

}  // namespace parsecheck::reference
