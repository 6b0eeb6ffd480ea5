#include "reference/sets/sets.hpp"

namespace parsecheck::reference {
namespace {

constexpr std::uint64_t steps_per_element = 6;

ElementSet right_side(const Inequality& inequality, const Solution& values, Budget& budget) {
  ElementSet value = inequality.constant;
  budget.spend(1 + steps_per_element * value.size());
  for (const Variable variable : inequality.operands) {
    const ElementSet& operand = values[variable];
    budget.spend(1 + steps_per_element * (value.size() + operand.size()));
    if (inequality.operation == Connective::unite) {
      value.insert(operand.begin(), operand.end());
    } else {
      std::erase_if(value, [&](std::uint32_t element) { return !operand.contains(element); });
    }
  }
  return value;
}

}  // namespace

Solution solve_by_kleene(const InequalitySystem& system, Budget& budget) {
  for (Solution values(system.variable_count);;) {
    budget.spend(steps_per_element * system.variable_count);
    Solution next(system.variable_count);
    for (const Inequality& inequality : system.inequalities) {
      next[inequality.left].merge(right_side(inequality, values, budget));
    }
    if (next == values) return values;
    values = std::move(next);
  }
}

Solution solve_by_round_robin(const InequalitySystem& system, Budget& budget) {
  Solution values(system.variable_count);
  for (bool grew = true; grew;) {
    grew = false;
    for (const Inequality& inequality : system.inequalities) {
      ElementSet& value = values[inequality.left];
      const std::size_t before = value.size();
      value.merge(right_side(inequality, values, budget));
      grew |= value.size() > before;
    }
  }
  return values;
}

}  // namespace parsecheck::reference
