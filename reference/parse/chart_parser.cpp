#include "reference/parse/chart_parser.hpp"

#include "reference/parse/chart.hpp"
#include "reference/sets/sets.hpp"

namespace parsecheck::reference {

ChartParser::ChartParser(const Grammar& grammar)
    : grammar_(grammar), rules_(useful_rules(grammar)), occurrences_(grammar.symbol_count()) {
  for (const RuleId rule : rules_) {
    const Word& rhs = grammar.rules[rule].rhs;
    for (std::uint32_t dot = 0; dot < rhs.size(); ++dot) {
      occurrences_[rhs[dot]].push_back({rule, dot});
    }
  }
}

// Adds the least set of facts that end at j = `position` with: A → α and α ⇒* w[i, j) ⟹ (i, A, j).
void ChartParser::close(Chart& chart, std::size_t position, Budget& budget) const {
  const Place end{position};
  for (bool grew = true; grew;) {
    grew = false;
    for (const RuleId id : rules_) {
      const Rule& rule = grammar_.rules[id];
      for (const Place& start : chart.origins(rule.rhs, end, budget)) {
        budget.spend(steps_per_fact);
        grew |= chart.add({start, rule.lhs, end}, {id, end});
      }
    }
  }
}

// Whether some sentence starts with w[0, j) t, for j = `position` and t = `token`.
// Open = {(X, i) | X ⇒* w[i, j) t v for some v} is the least set with (t, j) and:
// A → αXβ, α ⇒* w[i, h) and (X, h) ∈ Open ⟹ (A, i) ∈ Open. Every β derives some word.
bool ChartParser::continues(const Chart& chart, std::size_t position, Symbol token,
                            Budget& budget) const {
  if (!grammar_.is_terminal(token)) return false;
  std::vector<std::pair<Symbol, Place>> pending = {{token, Place{position}}};
  std::set<std::pair<Symbol, Place>> open(pending.begin(), pending.end());
  while (!pending.empty()) {
    const auto [symbol, place] = pending.back();
    pending.pop_back();
    for (const Item& item : occurrences_[symbol]) {
      const Rule& rule = grammar_.rules[item.rule];
      for (const Place& start : chart.origins(std::span(rule.rhs).first(item.dot), place, budget)) {
        budget.spend(steps_per_fact / 4);
        if (open.emplace(rule.lhs, start).second) pending.emplace_back(rule.lhs, start);
      }
    }
  }
  return open.contains({grammar_.start, Place{0}});
}

ParseResult ChartParser::operator()(const Word& word, std::size_t max_trees, Budget& budget) const {
  Chart chart;
  std::size_t position = 0;
  close(chart, position, budget);
  while (position < word.size() && continues(chart, position, word[position], budget)) {
    chart.add({Place{position}, word[position], Place{position + 1}});
    close(chart, ++position, budget);
  }

  const Fact root{Place{0}, grammar_.start, Place{word.size()}};
  if (chart.contains(root)) return acceptance(grammar_, chart, root, max_trees, budget);

  ParseResult rejection{.error_at = position};
  for (const Symbol terminal : grammar_.terminals()) {
    if (continues(chart, position, terminal, budget)) rejection.expected.push_back(terminal);
  }
  return rejection;
}

}  // namespace parsecheck::reference
