#include "oracle/parser/action_table.hpp"

#include <algorithm>

namespace parsecheck {
namespace {

using Kind = Action::Kind;

// Detects endless reductions between two tokens. They are endless once the stack repeats, or has
// grown by more entries than the table has states.
class LoopWatch {
 public:
  LoopWatch(std::size_t height, std::size_t states) : highest_(height + states + 1) {}

  bool loops_after_push(const std::vector<StateId>& stack) {
    while (!pushes_.empty() && pushes_.back().first > stack.size()) pushes_.pop_back();
    const std::pair push(stack.size(), stack.back());
    if (stack.size() > highest_ || std::ranges::count(pushes_, push) > 0) return true;
    pushes_.push_back(push);
    return false;
  }

 private:
  std::size_t highest_;
  std::vector<std::pair<std::size_t, StateId>> pushes_;
};

}  // namespace

ActionTable action_table(const Grammar& grammar, const LrTable& table) {
  ActionTable rows;
  for (const LrState& state : table.states) {
    auto& entries = rows.emplace_back().entries;
    for (const auto& [symbol, target] : state.transitions) {
      if (!grammar.is_terminal(symbol)) entries[symbol] = {Kind::shift, target};
    }
    for (const auto& [lookahead, moves] : state.actions) {
      const Symbol token = lookahead.empty() ? end_of_input : lookahead[0];
      Action& action = entries[token];
      if (moves.forbidden) continue;
      if (moves.accept) {
        action = {Kind::accept};
      } else if (moves.shift) {
        action = {Kind::shift, state.transitions.at(token)};
      } else if (!moves.reductions.empty()) {
        action = {Kind::reduce, moves.reductions[0]};
      }
    }
  }
  return rows;
}

void TableRun::read(const Grammar& grammar, const ActionTable& table, Symbol token,
                    Budget& budget) {
  for (LoopWatch watch(stack.size(), table.size()); status == Status::reading;) {
    budget.spend(20);
    Action action = table[stack.back()].on(token);
    if (action.kind == Kind::shift && token != end_of_input) {
      stack.push_back(action.number);
      ++shifted;
      return;
    }
    if (action.kind == Kind::reduce && grammar.rules[action.number].rhs.size() < stack.size()) {
      const Rule& rule = grammar.rules[action.number];
      reductions.push_back(action.number);
      stack.resize(stack.size() - rule.rhs.size());
      const auto& below = table[stack.back()].entries;
      action = below.contains(rule.lhs) ? below.at(rule.lhs) : Action{};
    }
    if (action.kind == Kind::shift) {
      stack.push_back(action.number);
      if (watch.loops_after_push(stack)) status = Status::looping;
    } else {
      status = action.kind == Kind::accept ? Status::accepted : Status::rejected;
    }
  }
}

TableRun run_on_prefix(const Grammar& grammar, const ActionTable& table, const Word& prefix,
                       Budget& budget) {
  TableRun run;
  for (const Symbol token : prefix) run.read(grammar, table, token, budget);
  return run;
}

TableRun run_on_word(const Grammar& grammar, const ActionTable& table, const Word& word,
                     Budget& budget) {
  TableRun run = run_on_prefix(grammar, table, word, budget);
  run.read(grammar, table, end_of_input, budget);
  return run;
}

}  // namespace parsecheck
