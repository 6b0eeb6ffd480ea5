// Parses with an LR table that may have conflicts, by following all of its runs at once. What a run
// can do next depends only on the states on its stack. So the runs share one chart, which records
// each symbol that some run has pushed, and no stack is ever copied.

#include "reference/parse/parse.hpp"

#include "reference/lr/lr.hpp"
#include "reference/parse/chart.hpp"

namespace parsecheck::reference {
namespace {

// All runs of a table up to one position. A fact (p, X, q) says that some run pushes X on the
// state of p, reading the tokens between p and q.
struct Runs {
  const Grammar& grammar;
  const LrTable& table;
  std::size_t position = 0;
  std::set<StateId> tops = {0};  // the states that some run has on top at this position
  Chart chart{};

  StateId target(StateId state, Symbol symbol) const {
    return table.states[state].transitions.at(symbol);
  }

  // The least fixed point of: a top q reduces A → α, and α leads from p to q ⟹ (p, A, goto(p, A)).
  void reduce(const Word& word, Budget& budget) {
    for (bool grew = true; grew;) {
      grew = false;
      for (const StateId top : std::set(tops)) {
        budget.spend(steps_per_fact);
        for (const RuleId id : moves_at(table, top, word, position).reductions) {
          const Rule& rule = grammar.rules[id];
          const Place end{position, top};
          for (const Place& start : chart.origins(rule.rhs, end, budget)) {
            budget.spend(steps_per_fact);
            const Place above{position, target(start.state, rule.lhs)};
            grew |= chart.add({start, rule.lhs, above}, {id, end});
            tops.insert(above.state);
          }
        }
      }
    }
  }

  // Reduces, and then shifts the next token in every run that can. False if none can.
  bool read(const Word& word, Budget& budget) {
    const Symbol token = word[position];
    if (!grammar.is_terminal(token)) return false;
    reduce(word, budget);
    std::set<StateId> shifted;
    for (const StateId top : tops) {
      if (!moves_at(table, top, word, position).shift) continue;
      chart.add({{position, top}, token, {position + 1, target(top, token)}});
      shifted.insert(target(top, token));
    }
    if (shifted.empty()) return false;
    tops = std::move(shifted);
    ++position;
    return true;
  }
};

// The terminals that some run can shift after `prefix`. Some run must be able to read all of it.
std::vector<Symbol> expected_after(const Grammar& grammar, const LrTable& table, Word prefix,
                                   Budget& budget) {
  Runs runs{grammar, table};
  while (runs.position < prefix.size()) runs.read(prefix, budget);

  std::vector<Symbol> expected;
  for (const Symbol terminal : grammar.terminals()) {
    budget.spend(steps_per_fact * runs.chart.size());
    Runs trial = runs;
    prefix.push_back(terminal);
    if (trial.read(prefix, budget)) expected.push_back(terminal);
    prefix.pop_back();
  }
  return expected;
}

}  // namespace

ParseResult parse_all_runs(const Grammar& grammar, const LrTable& table, const Word& word,
                           std::size_t max_trees, Budget& budget) {
  if (table.states.empty()) return {};
  Runs runs{grammar, table};
  while (runs.position < word.size() && runs.read(word, budget)) {
  }
  if (runs.position == word.size()) {
    runs.reduce(word, budget);
    const Fact root{{0, 0}, grammar.start, {word.size(), runs.target(0, grammar.start)}};
    if (runs.chart.contains(root)) return acceptance(grammar, runs.chart, root, max_trees, budget);
  }
  const Word prefix(word.data(), word.data() + runs.position);
  return {.error_at = prefix.size(), .expected = expected_after(grammar, table, prefix, budget)};
}

WordParser table_parser(const Grammar& grammar, LrMethod method, Budget& budget) {
  return [&grammar, table = lr_table(grammar, method, 1, budget)](
             const Word& word, std::size_t max_trees, Budget& word_budget) {
    const auto parse = table.summary.has_conflicts() ? parse_all_runs : lr_parse;
    return parse(grammar, table, word, max_trees, word_budget);
  };
}

LrTable settled_as_yacc(LrTable table) {
  for (LrState& state : table.states) {
    for (auto& [lookahead, moves] : state.actions) {
      const std::size_t kept = moves.shift || moves.accept ? 0 : 1;
      if (moves.reductions.size() > kept) moves.reductions.resize(kept);
    }
  }
  table.summary.shift_reduce = table.summary.reduce_reduce = 0;
  return table;
}

WordParser yacc_parser(const Grammar& grammar, Budget& budget) {
  return [&grammar, table = settled_as_yacc(lr_table(grammar, LrMethod::lalr, 1, budget))](
             const Word& word, std::size_t max_trees, Budget& word_budget) {
    return lr_parse(grammar, table, word, max_trees, word_budget);
  };
}

WordParser parser(const Grammar& grammar, Budget& budget) {
  return grammar.precedence.empty() ? chart_parser(grammar, budget)
                                    : table_parser(grammar, LrMethod::lalr, budget);
}

}  // namespace parsecheck::reference
