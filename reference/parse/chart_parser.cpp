// Parses with any grammar, straight from the definition of ⇒*. After each token it records every
// fact "A derives the tokens from i up to here", by applying the rules until nothing new follows.
// The word is a sentence if the start symbol derives all of it.

#include "reference/parse/chart.hpp"
#include "reference/parse/parse.hpp"
#include "reference/sets/sets.hpp"

namespace parsecheck::reference {
namespace {

struct ChartParser {
  const Grammar& grammar;
  std::vector<RuleId> rules;
  std::vector<std::vector<Item>> occurrences;  // for each X, the items A → α·Xβ

  // Adds the least set of facts that end at j = `position` with: A → α and α ⇒* w[i, j) ⟹ (i, A,
  // j).
  void close(Chart& chart, std::size_t position, Budget& budget) const {
    const Place end{position};
    for (bool grew = true; grew;) {
      grew = false;
      for (const RuleId id : rules) {
        const Rule& rule = grammar.rules[id];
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
  bool continues(const Chart& chart, std::size_t position, Symbol token, Budget& budget) const {
    if (!grammar.is_terminal(token)) return false;
    std::vector<std::pair<Symbol, Place>> pending = {{token, Place{position}}};
    std::set<std::pair<Symbol, Place>> open(pending.begin(), pending.end());
    while (!pending.empty()) {
      const auto [symbol, place] = pending.back();
      pending.pop_back();
      for (const Item& item : occurrences[symbol]) {
        const Rule& rule = grammar.rules[item.rule];
        for (const Place& start :
             chart.origins(std::span(rule.rhs).first(item.dot), place, budget)) {
          budget.spend(steps_per_fact / 4);
          if (open.emplace(rule.lhs, start).second) pending.emplace_back(rule.lhs, start);
        }
      }
    }
    return open.contains({grammar.start, Place{0}});
  }

  ParseResult operator()(const Word& word, std::size_t max_trees, Budget& budget) const {
    Chart chart;
    std::size_t position = 0;
    close(chart, position, budget);
    while (position < word.size() && continues(chart, position, word[position], budget)) {
      chart.add({Place{position}, word[position], Place{position + 1}});
      close(chart, ++position, budget);
    }

    const Fact root{Place{0}, grammar.start, Place{word.size()}};
    if (chart.contains(root)) return acceptance(grammar, chart, root, max_trees, budget);

    ParseResult rejection{.error_at = position};
    for (const Symbol terminal : grammar.terminals()) {
      if (continues(chart, position, terminal, budget)) rejection.expected.push_back(terminal);
    }
    return rejection;
  }
};

}  // namespace

WordParser chart_parser(const Grammar& grammar, Budget& /*budget*/) {
  const std::vector<RuleId> rules = useful_rules(grammar);
  std::vector<std::vector<Item>> occurrences(grammar.symbol_count());
  for (const RuleId rule : rules) {
    const Word& rhs = grammar.rules[rule].rhs;
    for (std::uint32_t dot = 0; dot < rhs.size(); ++dot)
      occurrences[rhs[dot]].push_back({rule, dot});
  }
  return ChartParser{grammar, rules, std::move(occurrences)};
}

}  // namespace parsecheck::reference
