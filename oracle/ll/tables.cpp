#include "oracle/ll/ll.hpp"

#include <fmt/core.h>

#include "formats/answers/grammar_text.hpp"
#include "oracle/parser/classes.hpp"
#include "oracle/parser/isomorphism.hpp"
#include "oracle/sets/sets.hpp"
#include "reference/ll/ll.hpp"

namespace parsecheck {
namespace {

std::string show_predictions(const Grammar& grammar, const LlRow& row, const Word& lookahead) {
  std::string rules;
  for (const RuleId rule : value_at(row.predictions, lookahead)) {
    rules +=
        fmt::format("{}{} (rule {})", rules.empty() ? "" : " or ", show_rule(grammar, rule), rule);
  }
  if (rules.empty()) rules = row.predictions.contains(lookahead) ? "an empty entry" : "error";
  return fmt::format("on {}: {}", show_word(grammar, lookahead), rules);
}

std::map<RuleId, std::size_t> child_counts(const LlRow& row) {
  std::map<RuleId, std::size_t> counts;
  for (const auto& [rule, rows] : row.children) counts[rule] = rows.size();
  return counts;
}

std::string show_children(const Grammar& grammar, const LlRow& row, RuleId rule) {
  if (!row.children.contains(rule)) return show_rule(grammar, rule) + " is absent";
  return fmt::format("{} leads to {} rows", show_rule(grammar, rule), row.children.at(rule).size());
}

Difference compare_rows(const Grammar& grammar, const LlRow& expected, const LlRow& got) {
  if (expected.nonterminal != got.nonterminal) {
    return Mismatch{"the nonterminal is " + show_symbol(grammar, expected.nonterminal),
                    "the nonterminal is " + show_symbol(grammar, got.nonterminal)};
  }
  if (auto context = compare_words(grammar, "the context", expected.context, got.context)) {
    return context;
  }
  if (const auto lookahead = first_different_key(expected.predictions, got.predictions)) {
    return Mismatch{show_predictions(grammar, expected, *lookahead),
                    show_predictions(grammar, got, *lookahead)};
  }
  if (const auto rule = first_different_key(child_counts(expected), child_counts(got))) {
    return Mismatch{show_children(grammar, expected, *rule), show_children(grammar, got, *rule)};
  }
  return std::nullopt;
}

// An edge for each item A → α·Bβ.
std::vector<Step> steps_from(const Grammar& grammar, const LlRow& expected, const LlRow& got) {
  std::vector<Step> steps;
  for (const auto& [rule, rows] : expected.children) {
    const Word& rhs = grammar.rules[rule].rhs;
    std::size_t child = 0;
    for (std::uint32_t dot = 0; dot < rhs.size(); ++dot) {
      if (grammar.is_terminal(rhs[dot])) continue;
      steps.push_back({.label = fmt::format("[{}]", show_item(grammar, {rule, dot})),
                       .expected = rows[child],
                       .got = got.children.at(rule)[child]});
      ++child;
    }
  }
  return steps;
}

Difference compare_method(const GrammarCase& sample, LlMethod method, const GrammarEngine& engine,
                          Budget& budget) {
  const auto& [grammar, inputs, k] = sample;
  const LlTable expected = reference::ll_table(grammar, method, k, budget);
  const LlTable got = engine.ll_table(grammar, method, k, budget);
  if (auto tables = compare_ll_tables(grammar, expected, got)) return tables;

  const std::string name = GrammarClass{.ll = method}.title(k);
  return compare_verdicts(name, !reference::has_conflicts(expected),
                          engine.is_ll(grammar, method, k, budget));
}

}  // namespace

Difference compare_ll_tables(const Grammar& grammar, const LlTable& expected, const LlTable& got) {
  if (auto lookahead = compare_lookahead_lengths(expected.k, got.k)) return lookahead;
  const auto compare_nodes = [&](std::size_t expected_row, std::size_t got_row) {
    return compare_rows(grammar, expected.rows[expected_row], got.rows[got_row]);
  };
  const auto steps = [&](std::size_t expected_row, std::size_t got_row) {
    return steps_from(grammar, expected.rows[expected_row], got.rows[got_row]);
  };
  return compare_up_to_numbering(
      {"row", expected.rows.size(), got.rows.size(), compare_nodes, steps});
}

Outcome strong_ll_agrees(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget) {
  return between_engines(compare_method(sample, LlMethod::strong, engine, budget));
}

Outcome full_ll_agrees(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget) {
  return between_engines(compare_method(sample, LlMethod::full, engine, budget));
}

}  // namespace parsecheck
