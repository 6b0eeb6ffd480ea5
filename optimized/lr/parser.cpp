#include <algorithm>

#include "optimized/lookahead_trie.hpp"
#include "optimized/lr/lr.hpp"
#include "optimized/lr/parse_table.hpp"
#include "optimized/parse/lr.hpp"

namespace parsecheck::optimized {
namespace {

constexpr std::uint64_t steps_per_move = 6;

class LrParser {
 public:
  LrParser(const Grammar& grammar, const LrTable& table, Budget& budget)
      : grammar_(grammar),
        entries_(grammar, std::max<std::size_t>(table.states.size(), 1),
                 std::max<std::size_t>(table.k, 1), budget) {
    for (StateId id = 0; id < table.states.size(); ++id) {
      const LrState& state = table.states[id];
      for (const auto& [symbol, target] : state.transitions) {
        if (!grammar.is_terminal(symbol)) gotos_.push({symbol, target});
      }
      gotos_.end_row();
      for (const auto& [lookahead, moves] : state.actions) {
        add(id, state, lookahead, moves, budget);
        if (table.k > 0) continue;
        // The one entry of an LR(0) state stands for every lookahead.
        for (const Symbol token : grammar.terminals()) add(id, state, {token}, moves, budget);
      }
    }
  }

  ParserRun operator()(const Word& word, Budget& budget) const {
    ParserRun run;
    std::vector<StateId> stack{0};
    LoopWatch watch;
    while (const auto entry = entries_.find(stack.back(), word, run.read)) {
      budget.spend(steps_per_move);
      const Action action = actions_[*entry];
      if (action.kind() == Action::Kind::accept) {
        std::vector<RuleId> reductions(run.steps.size());
        std::ranges::transform(run.steps, reductions.begin(), &RuleStep::rule);
        run.tree = tree_of(grammar_, reductions);
        break;
      }
      if (action.kind() == Action::Kind::shift) {
        stack.push_back(action.target());
        ++run.read;
        watch = {};
        continue;
      }
      const Rule& rule = grammar_.rules[action.rule()];
      run.steps.push_back({action.rule(), std::uint32_t(run.read)});
      stack.resize(stack.size() - rule.rhs.size());
      if (watch.repeats(stack.size(), stack.back(), rule.lhs)) break;
      stack.push_back(
          std::ranges::lower_bound(gotos_[stack.back()], rule.lhs, {}, &Goto::symbol)->target);
    }
    return run;
  }

 private:
  struct Goto {
    Symbol symbol;
    StateId target;
  };

  void add(StateId id, const LrState& state, const Word& lookahead, const LrActions& moves,
           Budget& budget) {
    if (moves.forbidden) return;
    if (!moves.reductions.empty()) {
      actions_.emplace_back(Action::Kind::reduce, moves.reductions.front());
    } else if (moves.accept && lookahead.empty()) {
      actions_.emplace_back(Action::Kind::accept);
    } else if (moves.shift && !lookahead.empty() && state.transitions.contains(lookahead[0])) {
      actions_.emplace_back(Action::Kind::shift, state.transitions.at(lookahead[0]));
    } else {
      return;
    }
    budget.spend(steps_per_move);
    entries_.set(id, lookahead, actions_.size() - 1, budget);
  }

  const Grammar& grammar_;
  LookaheadTrie entries_;  // indexes into `actions_`
  std::vector<Action> actions_;
  Rows<Goto> gotos_;
};

}  // namespace

WordRunner lr_parser(const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget) {
  // Look for conflicts first, which takes a fraction of the time of building the table.
  const bool refused = grammar.precedence.empty()
                           ? !is_lr(grammar, method, k, budget)
                           : lr_summary(grammar, method, k, budget).has_conflicts();
  if (refused) return {};
  return LrParser(grammar, lr_table(grammar, method, k, budget), budget);
}

}  // namespace parsecheck::optimized
