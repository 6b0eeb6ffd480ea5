// The textbook shift-reduce parser, driven by an LR table without conflicts.

#include "reference/lr/lr.hpp"

#include <algorithm>

#include "reference/parse/parse.hpp"

namespace parsecheck::reference {
namespace {

constexpr std::uint64_t steps_per_move = 15;

// Detects endless reductions between two shifts. They are endless exactly if the parser takes the
// goto on some A twice from the same state, and has not popped that state in between.
class LoopDetector {
 public:
  bool repeats(const std::vector<StateId>& stack, Symbol nonterminal, Budget& budget) {
    while (!gotos_.empty() && gotos_.back().height > stack.size()) gotos_.pop_back();
    budget.spend(gotos_.size());
    const bool repeated = std::ranges::any_of(gotos_, [&](const Goto& earlier) {
      return earlier.state == stack.back() && earlier.nonterminal == nonterminal;
    });
    gotos_.push_back({stack.size(), stack.back(), nonterminal});
    return repeated;
  }

 private:
  struct Goto {
    std::size_t height;
    StateId state;
    Symbol nonterminal;
  };
  std::vector<Goto> gotos_;
};

struct Machine {
  const Grammar& grammar;
  const LrTable& table;
  std::vector<StateId> stack = {0};
  std::size_t position = 0;
  std::vector<RuleStep> steps{};

  void push(Symbol symbol) { stack.push_back(table.states[stack.back()].transitions.at(symbol)); }

  // Reduces while the table says so, and returns the move that comes next.
  LrActions reduce(const Word& word, Budget& budget) {
    for (LoopDetector detector;;) {
      budget.spend(steps_per_move);
      LrActions moves = moves_at(table, stack.back(), word, position);
      if (moves.reductions.empty()) return moves;
      const Rule& rule = grammar.rules[moves.reductions.front()];
      steps.push_back({moves.reductions.front(), static_cast<std::uint32_t>(position)});
      stack.resize(stack.size() - rule.rhs.size());
      if (detector.repeats(stack, rule.lhs, budget)) return {};
      push(rule.lhs);
    }
  }

  // Reduces, and then shifts the next token if it can.
  bool read(const Word& word, Budget& budget) {
    if (!reduce(word, budget).shift || !grammar.is_terminal(word[position])) return false;
    push(word[position++]);
    return true;
  }
};

// The terminals that the parser can shift after `prefix`. It must be able to read all of `prefix`.
std::vector<Symbol> expected_after(const Grammar& grammar, const LrTable& table, Word prefix,
                                   Budget& budget) {
  Machine machine{grammar, table};
  while (machine.position < prefix.size()) machine.read(prefix, budget);

  std::vector<Symbol> expected;
  for (const Symbol terminal : grammar.terminals()) {
    budget.spend(machine.stack.size() / 8);
    Machine trial{grammar, table, machine.stack, machine.position};
    prefix.push_back(terminal);
    if (trial.read(prefix, budget)) expected.push_back(terminal);
    prefix.pop_back();
  }
  return expected;
}

}  // namespace

LrActions moves_at(const LrTable& table, StateId state, const Word& word, std::size_t position) {
  const std::size_t length = std::min(table.k, word.size() - position);
  const Word lookahead(word.data() + position, word.data() + position + length);
  const auto entry = table.states[state].actions.find(lookahead);
  if (entry == table.states[state].actions.end() || entry->second.forbidden) return {};

  // An LR(0) entry does not depend on the input, so check that the input allows its moves.
  LrActions moves = entry->second;
  const bool at_end = position == word.size();
  moves.accept = moves.accept && at_end;
  moves.shift = moves.shift && !at_end && table.states[state].transitions.contains(word[position]);
  return moves;
}

ParserRun lr_run(const Grammar& grammar, const LrTable& table, const Word& word, Budget& budget) {
  if (table.states.empty()) return {};
  Machine machine{grammar, table};
  while (machine.position < word.size()) {
    if (!machine.read(word, budget)) return {.read = machine.position, .steps = machine.steps};
  }
  if (!machine.reduce(word, budget).accept) return {.read = word.size(), .steps = machine.steps};
  std::vector<RuleId> reductions(machine.steps.size());
  std::ranges::transform(machine.steps, reductions.begin(), &RuleStep::rule);
  return {tree_of_reductions(grammar, reductions), word.size(), machine.steps};
}

WordRunner lr_parser(const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget) {
  LrTable built = lr_table(grammar, method, k, budget);
  if (built.summary.has_conflicts()) return {};
  return [&grammar, table = std::move(built)](const Word& word, Budget& word_budget) {
    return lr_run(grammar, table, word, word_budget);
  };
}

ParseResult lr_parse(const Grammar& grammar, const LrTable& table, const Word& word,
                     std::size_t max_trees, Budget& budget) {
  if (table.states.empty()) return {};
  const ParserRun run = lr_run(grammar, table, word, budget);
  if (!run.tree) {
    const Word prefix(word.data(), word.data() + run.read);
    return {.error_at = run.read, .expected = expected_after(grammar, table, prefix, budget)};
  }
  ParseResult result{.accept = true, .count = "1"};
  if (max_trees > 0) result.trees = {*run.tree};
  return result;
}

}  // namespace parsecheck::reference
