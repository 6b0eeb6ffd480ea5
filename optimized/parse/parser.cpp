#include <algorithm>

#include "optimized/parse/lr.hpp"
#include "optimized/parse/parse.hpp"

namespace parsecheck::optimized {
namespace {

// If the LALR(1) table takes more steps than this, we use Earley's parser, which needs no table.
constexpr std::uint64_t cheap_table_steps = 20'000'000;

WordParser parser_of(ParseTable&& built) {
  return [table = std::move(built)](const Word& word, std::size_t max_trees, Budget& budget) {
    return table.deterministic() ? lr_parse(table, word, max_trees, budget)
                                 : glr_parse(table, word, max_trees, budget);
  };
}

WordParser tableless_parser(decltype(&cyk_parse) parse, const Grammar& grammar, Budget& budget) {
  RuleIndex index(grammar);
  budget.spend(index.item_count());
  return [parse, rules = std::move(index)](const Word& word, std::size_t max_trees, Budget& steps) {
    return parse(rules, word, max_trees, steps, {});
  };
}

std::optional<ParseTable> cheap_lalr_table(const Grammar& grammar, Budget& budget) {
  const std::uint64_t allowance = std::min(cheap_table_steps, budget.left() / 4);
  std::uint64_t spent = allowance;
  auto table = within(allowance, [&](Budget& trial) {
    ParseTable built(grammar, LrMethod::lalr, trial);
    spent -= trial.left();
    return built;
  });
  budget.spend(spent);
  return table;
}

}  // namespace

WordParser parser(const Grammar& grammar, Budget& budget) {
  if (!grammar.precedence.empty()) return table_parser(grammar, LrMethod::lalr, budget);
  std::optional<ParseTable> table = cheap_lalr_table(grammar, budget);
  if (table && table->deterministic()) return parser_of(std::move(*table));
  return chart_parser(grammar, budget);
}

WordParser chart_parser(const Grammar& grammar, Budget& budget) {
  return tableless_parser(earley_parse, grammar, budget);
}

WordParser cyk_parser(const Grammar& grammar, Budget& budget) {
  return tableless_parser(cyk_parse, grammar, budget);
}

WordParser yacc_parser(const Grammar& grammar, Budget& budget) {
  ParseTable table(grammar, LrMethod::lalr, budget);
  table.settle_as_yacc();
  return parser_of(std::move(table));
}

WordParser table_parser(const Grammar& grammar, LrMethod method, Budget& budget) {
  return parser_of(ParseTable(grammar, method, budget));
}

}  // namespace parsecheck::optimized
