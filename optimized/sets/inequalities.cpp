#include <deque>

#include "optimized/sets/sets.hpp"
#include "optimized/sets/union_solver.hpp"

namespace parsecheck::optimized {
namespace {

BitSet bits_of(const ElementSet& subset, Budget& budget) {
  budget.spend(4 + subset.size() + (subset.empty() ? 0 : *subset.rbegin() / 64));
  BitSet bits;
  for (const std::uint32_t element : subset) bits.insert(element);
  return bits;
}

Solution solution_of(const std::vector<BitSet>& values, Budget& budget) {
  Solution solution;
  for (const BitSet& bits : values) {
    budget.spend(6 * (1 + bits.size()));
    ElementSet& subset = solution.emplace_back();
    bits.for_each([&](std::uint32_t element) { subset.insert(subset.end(), element); });
  }
  return solution;
}

}  // namespace

Solution solve_by_worklist(const InequalitySystem& system, Budget& budget) {
  std::vector<BitSet> constants;
  std::vector<Graph::Entry> reads;
  std::deque<std::uint32_t> work;
  for (std::uint32_t id = 0; id < system.inequalities.size(); ++id) {
    constants.push_back(bits_of(system.inequalities[id].constant, budget));
    for (const Variable operand : system.inequalities[id].operands) reads.emplace_back(operand, id);
    work.push_back(id);
  }
  const Graph readers(system.variable_count, reads);
  std::vector<bool> is_waiting(work.size(), true);
  std::vector<BitSet> values(system.variable_count);

  for (; !work.empty(); work.pop_front()) {
    const Inequality& inequality = system.inequalities[work.front()];
    is_waiting[work.front()] = false;
    BitSet value = constants[work.front()];
    for (const Variable operand : inequality.operands) {
      budget.spend(values[operand].cost());
      if (inequality.operation == Connective::unite) {
        value |= values[operand];
      } else {
        value = std::move(value) & values[operand];
      }
    }
    value |= values[inequality.left];
    budget.spend(value.cost());
    if (value == values[inequality.left]) continue;
    values[inequality.left] = std::move(value);
    budget.spend(readers[inequality.left].size());
    for (const std::uint32_t reader : readers[inequality.left]) {
      if (!is_waiting[reader]) work.push_back(reader);
      is_waiting[reader] = true;
    }
  }
  return solution_of(values, budget);
}

std::optional<Solution> solve_by_components(const InequalitySystem& system, Budget& budget) {
  std::vector<BitSet> values(system.variable_count);
  std::vector<Graph::Entry> includes;
  for (const Inequality& inequality : system.inequalities) {
    if (inequality.operation != Connective::unite) return std::nullopt;
    values[inequality.left] |= bits_of(inequality.constant, budget);
    for (const Variable operand : inequality.operands) {
      includes.emplace_back(inequality.left, operand);
    }
  }
  UnionSolver(Graph(system.variable_count, includes), budget).close(values, budget);
  return solution_of(values, budget);
}

}  // namespace parsecheck::optimized
