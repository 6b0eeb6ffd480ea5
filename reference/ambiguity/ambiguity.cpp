// Decides ambiguity by brute force, as far as that is possible. A grammar with a conflict-free LR
// table is unambiguous. Otherwise we count the trees of every sentence, shortest first, so the
// first sentence with two trees is a shortest one.

#include "reference/ambiguity/ambiguity.hpp"

#include <algorithm>
#include <deque>

#include "reference/lr/lr.hpp"
#include "reference/parse/parse.hpp"
#include "reference/sets/sets.hpp"

namespace parsecheck::reference {
namespace {

// The least solution of longest(A) = max Σ longest(X) over A → X…. Nothing if it is unbounded.
std::optional<double> longest_sentence(const Grammar& grammar, Budget& budget) {
  const std::vector<RuleId> rules = useful_rules(grammar);
  std::vector<double> longest(grammar.symbol_count());
  for (const Symbol terminal : grammar.terminals()) longest[terminal] = 1;
  for (Symbol round = 0; round <= grammar.symbol_count(); ++round) {
    const std::vector<double> before = longest;
    for (const RuleId id : rules) {
      budget.spend(1 + grammar.rules[id].rhs.size());
      double sum = 0;
      for (const Symbol symbol : grammar.rules[id].rhs) sum += before[symbol];
      longest[grammar.rules[id].lhs] = std::max(longest[grammar.rules[id].lhs], sum);
    }
    if (longest == before) return longest[grammar.start];
  }
  return std::nullopt;
}

// Returns the trees of the two shortest accepting runs of the LALR(1) table. This is for a word
// whose second tree uses a cycle A ⇒+ A, since the parsers do not list such trees.
std::vector<Tree> two_runs(const Grammar& grammar, const Word& word, Budget& budget) {
  struct Run {
    std::vector<StateId> stack{0};
    std::size_t position = 0;
    std::vector<RuleId> reductions{};
  };
  const LrTable table = lr_table(grammar, LrMethod::lalr, 1, budget);
  std::vector<Tree> trees;
  for (std::deque<Run> runs(1); trees.size() < 2 && !runs.empty(); runs.pop_front()) {
    const Run run = runs.front();
    const auto branch = [&](std::size_t popped, Symbol pushed) -> Run& {
      budget.spend(20 + run.stack.size() + run.reductions.size());
      Run& next = runs.emplace_back(run);
      next.stack.resize(next.stack.size() - popped);
      next.stack.push_back(table.states[next.stack.back()].transitions.at(pushed));
      return next;
    };
    const LrActions moves = moves_at(table, run.stack.back(), word, run.position);
    if (moves.accept) trees.push_back(tree_of_reductions(grammar, run.reductions).value_or(Tree{}));
    if (moves.shift) ++branch(0, word[run.position]).position;
    for (const RuleId id : moves.reductions) {
      branch(grammar.rules[id].rhs.size(), grammar.rules[id].lhs).reductions.push_back(id);
    }
  }
  return trees;
}

std::string proof_by_table(const Grammar& grammar, Budget& budget) {
  if (!symbol_facts(grammar).useful[grammar.start]) return "the language is empty";
  if (const LrSummary lalr = lr_summary(grammar, LrMethod::lalr, 1, budget);
      !lalr.has_conflicts()) {
    const std::string table = grammar.table_name();
    return lalr.resolved == 0 ? "the grammar is " + table
                              : "precedence settles every " + table + " conflict";
  }
  for (const std::size_t k : {1, 2, 3}) {
    if (is_lr(grammar, LrMethod::lr, k, budget)) {
      return "the grammar is LR(" + std::to_string(k) + ")";
    }
  }
  return "";
}

void try_each_sentence(const Grammar& grammar, const AmbiguityLimits& limits,
                       AmbiguityReport& report, Budget& budget) {
  const WordParser parse = parser(grammar, budget);
  const std::optional<double> longest = longest_sentence(grammar, budget);
  for (std::size_t length = 0; length <= limits.max_length.value_or(length); ++length) {
    for (const Word& word : words_up_to(grammar, length, budget)) {
      if (limits.out_of_time()) return;
      const bool has_error_token = std::ranges::count(word, limits.error_token) > 0;
      if (word.size() < length || (has_error_token && !report.ambiguities.empty())) continue;
      const ParseResult result = parse(word, 2, budget);
      if (result.count == "0" || result.count == "1") continue;
      const auto trees = result.trees.size() == 2 ? result.trees : two_runs(grammar, word, budget);
      report.ambiguities = {{parting(grammar, word, trees.at(0), trees.at(1)), !has_error_token}};
      if (!has_error_token) return;
    }
    report.checked_up_to = length;
    if (longest && static_cast<double>(length) >= *longest) {
      if (report.ambiguities.empty()) report.proof = "the language is finite, and searched in full";
      return;
    }
  }
}

}  // namespace

AmbiguityReport ambiguities(const Grammar& grammar, const AmbiguityLimits& limits) {
  constexpr std::uint64_t most_proving_steps = 10'000'000;
  const auto prove = [&](Budget& budget) { return proof_by_table(grammar, budget); };
  const std::uint64_t proving_steps = std::min(limits.steps / 4, most_proving_steps);
  AmbiguityReport report{.proof = within(proving_steps, prove).value_or("")};
  if (!report.proof.empty()) return report;
  try {
    Budget budget(limits.steps - proving_steps);
    try_each_sentence(grammar, limits, report, budget);
  } catch (const OutOfBudget&) {
    return report;
  }
  return report;
}

}  // namespace parsecheck::reference
