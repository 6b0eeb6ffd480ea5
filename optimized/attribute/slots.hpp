#pragma once

#include "model/decoration.hpp"
#include "optimized/components.hpp"

namespace parsecheck::optimized {

// The order of the nodes in which every edge leads forward, or nothing if there is a cycle.
std::optional<std::vector<Node>> topological_order(const Graph& graph, Budget& budget);

// A slot is the number of an attribute occurrence within its rule. Slots count from 0, by position
// and then in the order in which the attributes were declared.
class AttributeSlots {
 public:
  struct Step {
    const AttributeEquation* equation = nullptr;  // the equation to solve, if there is one
    std::uint32_t position = 0;                   // otherwise, the position of the symbol to visit
  };

  // The grammar must outlive it.
  AttributeSlots(const AttributeGrammar& grammar, Budget& budget);

  const AttributeGrammar& grammar() const { return grammar_; }
  std::span<const AttributeId> attributes_of(Symbol symbol) const { return attributes_[symbol]; }

  // The position after the last gives the number of slots.
  Node first_slot(RuleId rule, std::size_t position) const { return firsts_[rule][position]; }
  Node slot_count(RuleId rule) const { return firsts_[rule].back(); }
  Node slot(RuleId rule, Occurrence occurrence) const;

  // From each slot that an equation reads to the one that it defines.
  std::span<const Graph::Entry> edges(RuleId rule) const { return edges_[rule]; }

  // Interleaves the rule's equations with one visit to each symbol, from left to right, so that
  // every value is known when it is read. Nothing if no such order exists.
  std::optional<std::vector<Step>> sweep(RuleId rule, Budget& budget) const;

  // Those that occur in a tree of the start symbol, ascending.
  std::vector<RuleId> useful_rules() const;

 private:
  void add_edges(RuleId rule, const Formula& formula, Node target, Budget& budget);

  const AttributeGrammar& grammar_;
  Rows<AttributeId> attributes_;
  Rows<Node> firsts_;
  Rows<Graph::Entry> edges_;
};

}  // namespace parsecheck::optimized
