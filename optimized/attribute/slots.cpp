#include "optimized/attribute/slots.hpp"

#include "optimized/rule_index.hpp"

namespace parsecheck::optimized {

// Kahn's algorithm.
std::optional<std::vector<Node>> topological_order(const Graph& graph, Budget& budget) {
  budget.spend(32 + 2 * (std::uint64_t{graph.size()} + graph.value_count()));
  std::vector<std::uint32_t> waiting(graph.size());
  for (std::uint32_t edge = 0; edge < graph.value_count(); ++edge) {
    ++waiting[graph.at_position(edge)];
  }
  std::vector<Node> order;
  order.reserve(graph.size());
  for (Node node = 0; node < graph.size(); ++node) {
    if (waiting[node] == 0) order.push_back(node);
  }
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const Node successor : graph[order[next]]) {
      if (--waiting[successor] == 0) order.push_back(successor);
    }
  }
  if (order.size() < graph.size()) return std::nullopt;
  return order;
}

AttributeSlots::AttributeSlots(const AttributeGrammar& grammar, Budget& budget)
    : grammar_(grammar) {
  std::vector<Rows<AttributeId>::Entry> owned;
  for (const AttributeId id : grammar.attribute_ids()) {
    for (const Symbol owner : grammar.attributes[id].owners) owned.emplace_back(owner, id);
  }
  attributes_ = {grammar.syntax.symbol_count(), owned};
  for (const RuleId id : grammar.syntax.rule_ids()) {
    const Rule& rule = grammar.syntax.rules[id];
    budget.spend(4 + rule.rhs.size());
    Node next = attributes_[rule.lhs].size();
    firsts_.push(0);
    firsts_.push(next);
    for (const Symbol symbol : rule.rhs) firsts_.push(next += attributes_[symbol].size());
    firsts_.end_row();
    for (const auto& [target, formula] : grammar.equations[id]) {
      add_edges(id, formula, slot(id, target), budget);
    }
    edges_.end_row();
  }
}

void AttributeSlots::add_edges(RuleId rule, const Formula& formula, Node target, Budget& budget) {
  budget.spend(2);
  if (formula.kind == Formula::Kind::read) edges_.push({slot(rule, formula.occurrence), target});
  for (const Formula& part : formula.parts) add_edges(rule, part, target, budget);
}

Node AttributeSlots::slot(RuleId rule, Occurrence occurrence) const {
  const auto owned = attributes_[occurrence.symbol_in(grammar_.syntax.rules[rule])];
  const Node index = std::ranges::lower_bound(owned, occurrence.attribute) - owned.begin();
  return first_slot(rule, occurrence.position) + index;
}

// Sorts the rule's dependency graph with one more node for the visit to each symbol. A visit comes
// after the previous visit and the symbol's inherited attributes, and before its synthesized ones.
// Visit 0 is the entry to the rule.
std::optional<std::vector<AttributeSlots::Step>> AttributeSlots::sweep(RuleId rule,
                                                                       Budget& budget) const {
  const Word& symbols = grammar_.syntax.rules[rule].rhs;
  const Node visits = slot_count(rule);
  budget.spend(8 * (visits + symbols.size()));
  std::vector<Step> steps(visits + symbols.size() + 1);
  std::vector<Graph::Entry> before(edges(rule).begin(), edges(rule).end());
  for (std::uint32_t position = 1; position <= symbols.size(); ++position) {
    steps[visits + position].position = position;
    before.emplace_back(visits + position - 1, visits + position);
    Node at = first_slot(rule, position);
    for (const AttributeId id : attributes_[symbols[position - 1]]) {
      const bool is_inherited = grammar_.attributes[id].inherited;
      if (is_inherited) before.emplace_back(at, visits + position);
      before.emplace_back(visits + position - (is_inherited ? 1 : 0), at++);
    }
  }
  for (const AttributeEquation& equation : grammar_.equations[rule]) {
    const Node target = slot(rule, equation.target);
    steps[target].equation = &equation;
    if (equation.target.position == 0) before.emplace_back(visits + symbols.size(), target);
  }
  const auto order = topological_order({steps.size(), before}, budget);
  if (!order) return std::nullopt;
  std::vector<Step> ordered;
  for (const Node node : *order) {
    if (steps[node].equation != nullptr || node > visits) ordered.push_back(steps[node]);
  }
  return ordered;
}

std::vector<RuleId> AttributeSlots::useful_rules() const {
  const RuleIndex index(grammar_.syntax);
  return {index.rules().begin(), index.rules().end()};
}

}  // namespace parsecheck::optimized
