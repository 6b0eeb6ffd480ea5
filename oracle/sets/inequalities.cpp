#include "oracle/sets/sets.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/answers/grammar_text.hpp"
#include "optimized/sets/sets.hpp"
#include "oracle/difference.hpp"
#include "reference/sets/sets.hpp"

// In each system the variables are the symbols, and the elements are the terminals.
namespace parsecheck {
namespace {

// Each rule gives an inequality: its left side includes the union of its symbols. In a mixed
// system, every second rule instead gives the intersection of its nonterminals, minus its
// terminals. That form is chosen because it is seldom empty.
InequalitySystem system_of_rules(const Grammar& grammar, bool mixed) {
  InequalitySystem system{.variable_count = grammar.symbol_count()};
  for (const RuleId id : grammar.rule_ids()) {
    Inequality inequality{.left = grammar.rules[id].lhs};
    const bool intersects = mixed && id % 2 == 1;
    if (intersects) {
      inequality.operation = Connective::intersect;
      for (const Symbol terminal : grammar.terminals()) inequality.constant.insert(terminal);
    }
    for (const Symbol symbol : grammar.rules[id].rhs) {
      if (!grammar.is_terminal(symbol)) {
        inequality.operands.push_back(symbol);
      } else if (intersects) {
        inequality.constant.erase(symbol);
      } else {
        inequality.constant.insert(symbol);
      }
    }
    system.inequalities.push_back(std::move(inequality));
  }
  return system;
}

// First_1 without ε: a productive A → αXβ with α ⇒* ε gives A ⊇ X.
InequalitySystem system_of_first(const Grammar& grammar) {
  const SymbolFacts facts = reference::symbol_facts(grammar);
  InequalitySystem system{.variable_count = grammar.symbol_count()};
  for (const Rule& rule : grammar.rules) {
    if (!std::ranges::all_of(rule.rhs, [&](Symbol symbol) { return facts.productive[symbol]; })) {
      continue;
    }
    Inequality inequality{.left = rule.lhs};
    for (const Symbol symbol : rule.rhs) {
      if (grammar.is_terminal(symbol)) {
        inequality.constant.insert(symbol);
      } else {
        inequality.operands.push_back(symbol);
      }
      if (!facts.nullable[symbol]) break;
    }
    system.inequalities.push_back(std::move(inequality));
  }
  return system;
}

Solution first_terminals(const Grammar& grammar, Budget& budget) {
  Solution terminals;
  for (const WordSet& first : reference::first_sets(grammar, 1, budget)) {
    ElementSet& subset = terminals.emplace_back();
    for (const Word& word : first) subset.insert(word.begin(), word.end());
  }
  return terminals;
}

std::string show_value(const Grammar& grammar, const Solution& solution, Variable variable) {
  WordSet terminals;
  for (const Symbol terminal : solution[variable]) terminals.insert(Word{terminal});
  return fmt::format("{} = {}", show_symbol(grammar, variable), show_words(grammar, terminals));
}

Difference compare_solutions(const Grammar& grammar, const Solution& expected,
                             const std::optional<Solution>& got, std::string_view method) {
  if (got == expected) return std::nullopt;
  if (!got || got->size() != expected.size()) {
    return Mismatch{.expected = "a value for each variable",
                    .got = fmt::format("no such solution by {}", method)};
  }
  const auto at =
      static_cast<Variable>(std::ranges::mismatch(expected, *got).in1 - expected.begin());
  return Mismatch{.expected = show_value(grammar, expected, at),
                  .got = fmt::format("{} by {}", show_value(grammar, *got, at), method)};
}

Difference compare_solvers(const Grammar& grammar, const InequalitySystem& system,
                           const InequalitySolvers& solvers, Budget& budget) {
  const Solution least = reference::solve_by_kleene(system, budget);
  const auto compare = [&](const std::optional<Solution>& got, std::string_view method) {
    return compare_solutions(grammar, least, got, method);
  };
  if (auto found = compare(solvers.round_robin(system, budget), "round robin")) return found;
  if (auto found = compare(solvers.worklist(system, budget), "a worklist")) return found;
  const std::optional<Solution> in_one_pass = solvers.components(system, budget);
  const bool is_pure = std::ranges::all_of(system.inequalities, [](const Inequality& inequality) {
    return inequality.operation == Connective::unite;
  });
  return is_pure || in_one_pass ? compare(in_one_pass, "components") : std::nullopt;
}

}  // namespace

const InequalitySolvers& inequality_solvers() {
  static constexpr InequalitySolvers solvers{
      .round_robin = reference::solve_by_round_robin,
      .worklist = optimized::solve_by_worklist,
      .components = optimized::solve_by_components,
  };
  return solvers;
}

Outcome least_solutions_agree(const GrammarCase& sample, const InequalitySolvers& solvers,
                              Budget& budget) {
  const Grammar& grammar = sample.grammar;
  const InequalitySystem first = system_of_first(grammar);
  for (const auto& [name, system] :
       {std::pair("the rules as unions", system_of_rules(grammar, false)),
        std::pair("the rules as unions and intersections", system_of_rules(grammar, true)),
        std::pair("First_1", first)}) {
    if (Difference found = compare_solvers(grammar, system, solvers, budget)) {
      found->expected += fmt::format(" in the system of {}", name);
      return between_engines(found);
    }
  }
  return between_engines(compare_solutions(grammar, first_terminals(grammar, budget),
                                           solvers.worklist(first, budget),
                                           "the system of First_1"));
}

}  // namespace parsecheck
