#include "reference/parse/parse.hpp"

#include "reference/lr/lr.hpp"
#include "reference/parse/chart_parser.hpp"

namespace parsecheck::reference {

WordParser chart_parser(const Grammar& grammar, Budget& budget) {
  budget.spend(grammar.rule_count());
  return ChartParser(grammar);
}

WordParser table_parser(const Grammar& grammar, LrMethod method, Budget& budget) {
  return [&grammar, table = lr_table(grammar, method, 1, budget)](
             const Word& word, std::size_t max_trees, Budget& word_budget) {
    const auto parse = table.summary.has_conflicts() ? parse_all_runs : lr_parse;
    return parse(grammar, table, word, max_trees, word_budget);
  };
}

WordParser parser(const Grammar& grammar, Budget& budget) {
  return grammar.precedence.empty() ? chart_parser(grammar, budget)
                                    : table_parser(grammar, LrMethod::lalr, budget);
}

}  // namespace parsecheck::reference
