#pragma once

#include "model/decoration.hpp"

namespace parsecheck::optimized {

bool is_s_attributed(const AttributeGrammar& grammar, Budget& budget);
bool is_l_attributed(const AttributeGrammar& grammar, Budget& budget);
bool is_strongly_non_circular(const AttributeGrammar& grammar, Budget& budget);

// Knuth's exact test, which may take exponential time. It gives a tree of the start symbol whose
// dependency graph has a cycle, if there is one.
std::optional<Tree> circular_tree(const AttributeGrammar& grammar, Budget& budget);

// The tree's dependency graph, ascending.
std::vector<Dependency> dependencies(const AttributeGrammar& grammar, const Tree& tree,
                                     Budget& budget);

// Solves the equations in a topological order of that graph. Nothing if it has a cycle.
std::optional<Decoration> evaluate(const AttributeGrammar& grammar, const Tree& tree, Wanted wanted,
                                   ValueLimits limits, Budget& budget);

// Evaluation during parsing. No tree is built: the values are on the parser's stack.
// For an S-attributed grammar that is LR(1), or LALR(1) after precedence.
OnePass lr_pass(const AttributeGrammar& grammar, Budget& budget);
// For an L-attributed LL(1) grammar without precedence.
OnePass ll_pass(const AttributeGrammar& grammar, Budget& budget);

}  // namespace parsecheck::optimized
