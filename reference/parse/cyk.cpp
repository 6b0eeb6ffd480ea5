#include "reference/parse/parse.hpp"

#include "reference/parse/chart.hpp"

namespace parsecheck::reference {
namespace {

// The least set with: A → α and α ⇒* w[i, j) ⟹ (i, A, j). Shorter spans are complete; ε rules and
// unit rules make the cell depend on itself.
void fill_cell(const Grammar& grammar, Chart& chart, Place begin, Place end, Budget& budget) {
  for (bool grew = true; grew;) {
    grew = false;
    for (const RuleId id : grammar.rule_ids()) {
      budget.spend(steps_per_fact);
      const Rule& rule = grammar.rules[id];
      if (!chart.origins(rule.rhs, end, budget).contains(begin)) continue;
      grew |= chart.add({begin, rule.lhs, end}, {id, end});
    }
  }
}

}  // namespace

WordParser cyk_parser(const Grammar& grammar, Budget& /*budget*/) {
  return [&grammar](const Word& word, std::size_t max_trees, Budget& budget) -> ParseResult {
    Chart chart;
    for (std::size_t at = 0; at < word.size(); ++at) {
      if (grammar.is_terminal(word[at])) chart.add({Place{at}, word[at], Place{at + 1}});
    }
    for (std::size_t length = 0; length <= word.size(); ++length) {
      for (std::size_t begin = 0; begin + length <= word.size(); ++begin) {
        fill_cell(grammar, chart, Place{begin}, Place{begin + length}, budget);
      }
    }
    const Fact root{Place{0}, grammar.start, Place{word.size()}};
    if (!chart.contains(root)) return {};
    return acceptance(grammar, chart, root, max_trees, budget);
  };
}

}  // namespace parsecheck::reference
