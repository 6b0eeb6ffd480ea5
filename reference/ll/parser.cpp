// The two textbook top-down parsers: one driven by an LL(k) table, and recursive descent. Both
// expand the leftmost nonterminal by the one rule that the next k tokens allow.

#include "reference/ll/ll.hpp"

#include <algorithm>

#include "reference/sets/sets.hpp"

namespace parsecheck::reference {
namespace {

constexpr std::uint64_t steps_per_move = 15;

// The input of a top-down parser, and what the parser has done so far.
struct Reader {
  const Word& word;
  ParserRun run{};

  Word lookahead(std::size_t k) const {
    return {word.data() + run.read, word.data() + run.read + std::min(k, word.size() - run.read)};
  }

  bool match(Symbol terminal) {
    if (run.read == word.size() || word[run.read] != terminal) return false;
    ++run.read;
    return true;
  }

  void expand(RuleId rule) { run.steps.push_back({rule, static_cast<std::uint32_t>(run.read)}); }

  // Called once the start symbol is fully matched. The rules that were expanded are the leftmost
  // derivation, and so the tree.
  ParserRun finish() {
    if (run.read < word.size()) return run;
    run.tree.emplace();
    for (const RuleStep& step : run.steps) run.tree->rules.push_back(step.rule);
    return run;
  }
};

// A terminal on top of the stack must match the input. A nonterminal is replaced by the right side
// that its row of the table predicts for the lookahead.
ParserRun ll_run(const Grammar& grammar, const LlTable& table, const Word& word, Budget& budget) {
  if (table.rows.empty()) return {};
  Reader reader{word};
  std::vector<std::pair<Symbol, std::size_t>> stack = {{grammar.start, 0}};
  while (!stack.empty()) {
    budget.spend(steps_per_move);
    const auto [symbol, number] = stack.back();
    stack.pop_back();
    if (grammar.is_terminal(symbol)) {
      if (!reader.match(symbol)) return reader.run;
      continue;
    }
    const LlRow& row = table.rows[number];
    const auto predicted = row.predictions.find(reader.lookahead(table.k));
    if (predicted == row.predictions.end()) return reader.run;
    const RuleId rule = predicted->second.front();
    reader.expand(rule);
    auto child = row.children.at(rule).rbegin();
    for (const Symbol next : grammar.rules[rule].rhs | std::views::reverse) {
      budget.spend(2);
      stack.emplace_back(next, grammar.is_terminal(next) ? 0 : *child++);
    }
  }
  return reader.finish();
}

struct Procedures {
  const Grammar& grammar;
  std::size_t k;
  std::vector<std::vector<RuleId>> rules_of;
  std::map<RuleId, WordSet> guards{};  // of A → α: First_k(α) ⊕k Follow_k(A)

  bool call(Symbol symbol, Reader& reader, std::size_t depth, Budget& budget) const {
    if (grammar.is_terminal(symbol)) return reader.match(symbol);
    if (depth > max_descent_depth) throw OutOfBudget();
    for (const RuleId rule : rules_of[symbol]) {
      budget.spend(steps_per_move);
      if (!guards.at(rule).contains(reader.lookahead(k))) continue;
      reader.expand(rule);
      for (const Symbol next : grammar.rules[rule].rhs) {
        if (!call(next, reader, depth + 1, budget)) return false;
      }
      return true;
    }
    return false;
  }
};

}  // namespace

WordRunner ll_parser(const Grammar& grammar, LlMethod method, std::size_t k, Budget& budget) {
  LlTable built = ll_table(grammar, method, k, budget);
  if (has_conflicts(built)) return {};
  return [&grammar, table = std::move(built)](const Word& word, Budget& word_budget) {
    return ll_run(grammar, table, word, word_budget);
  };
}

WordRunner recursive_descent(const Grammar& grammar, std::size_t k, Budget& budget) {
  const WordSets first = first_sets(grammar, k, budget);
  const WordSets follow = follow_sets(grammar, k, budget);
  Procedures procedures{grammar, k, useful_rules_by_lhs(grammar)};
  for (const Symbol symbol : grammar.nonterminals()) {
    WordSet taken;
    for (const RuleId rule : procedures.rules_of[symbol]) {
      const WordSet starts = first_of(grammar, first, grammar.rules[rule].rhs, k, budget);
      procedures.guards[rule] = concatenate(starts, follow[symbol], k, budget);
      for (const Word& lookahead : procedures.guards[rule]) {
        if (!taken.insert(lookahead).second) return {};
      }
    }
  }
  return [procedures](const Word& word, Budget& word_budget) {
    Reader reader{word};
    const bool returned = procedures.call(procedures.grammar.start, reader, 0, word_budget);
    return returned ? reader.finish() : reader.run;
  };
}

}  // namespace parsecheck::reference
