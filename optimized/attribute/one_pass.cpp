// Evaluates attributes while parsing, with no tree. In an S-attributed grammar values only flow up,
// so an LR parser can compute them at each reduction. In an L-attributed grammar they also flow
// down and to the right, which is the order in which an LL parser visits the symbols.

#include "optimized/attribute/attribute.hpp"
#include "optimized/attribute/calculator.hpp"
#include "optimized/attribute/slots.hpp"
#include "optimized/ll/ll.hpp"
#include "optimized/lookahead_trie.hpp"
#include "optimized/parse/lr.hpp"

namespace parsecheck::optimized {
namespace {

// An L-attributed grammar with the order of work in each useful rule.
struct Sweeps {
  AttributeSlots slots;
  std::vector<std::vector<AttributeSlots::Step>> by_rule;

  Sweeps(const AttributeGrammar& grammar, Budget& budget)
      : slots(grammar, budget), by_rule(grammar.syntax.rule_count()) {
    for (const RuleId rule : slots.useful_rules()) by_rule[rule] = *slots.sweep(rule, budget);
  }
};

// The top of the stack holds the slots of the rule that is being worked on.
class ValueStack {
 public:
  ValueStack(const AttributeSlots& slots, ValueLimits limits, Budget& budget)
      : slots_(slots), calculator_(limits, budget) {}

  void solve(RuleId rule, const AttributeEquation& equation) {
    rule_ = rule;
    at(equation.target) = calculator_.compute(equation.formula, lookup_);
  }
  NodeValues written() { return calculator_.written(values.data(), values.size()); }

  std::vector<Calculator::Value> values;

 private:
  Calculator::Value& at(Occurrence occurrence) {
    return values[values.size() - slots_.slot_count(rule_) + slots_.slot(rule_, occurrence)];
  }

  const AttributeSlots& slots_;
  Calculator calculator_;
  RuleId rule_ = 0;
  Calculator::Lookup lookup_ = [this](Occurrence read) { return at(read); };
};

// Replaces the right side's values on top of the stack by those of the left side.
void reduce_values(const Sweeps& sweeps, RuleId rule, ValueStack& stack, Budget& budget) {
  const Node own = sweeps.slots.first_slot(rule, 1);
  const Node below = sweeps.slots.slot_count(rule) - own;
  budget.spend(own + below + sweeps.by_rule[rule].size());
  stack.values.insert(stack.values.end() - below, own, {});
  for (const AttributeSlots::Step& step : sweeps.by_rule[rule]) {
    if (step.equation != nullptr) stack.solve(rule, *step.equation);
  }
  stack.values.resize(stack.values.size() - below);
}

std::optional<NodeValues> run_bottom_up(const Sweeps& sweeps, const ParseTable& table,
                                        const Word& word, ValueLimits limits, Budget& budget) {
  ValueStack stack(sweeps.slots, limits, budget);
  std::vector<StateId> states{0};
  LoopWatch watch;
  for (std::size_t read = 0;;) {
    budget.spend(4);
    const Action action =
        table.action(states.back(), read < word.size() ? word[read] : table.end_of_input());
    if (action.kind() == Action::Kind::accept) return stack.written();
    if (action.kind() == Action::Kind::error) return std::nullopt;
    if (action.kind() == Action::Kind::shift) {
      states.push_back(action.target());
      ++read;
      watch = {};
      continue;
    }
    const Rule& rule = sweeps.slots.grammar().syntax.rules[action.rule()];
    reduce_values(sweeps, action.rule(), stack, budget);
    states.resize(states.size() - rule.rhs.size());
    if (watch.repeats(states.size(), states.back(), rule.lhs)) return std::nullopt;
    states.push_back(table.go_to(states.back(), rule.lhs));
  }
}

// An expansion copies the symbol's slots, with the inherited values, into a new frame. The end of
// the rule copies them back, with the synthesized ones.
std::optional<NodeValues> run_top_down(const Sweeps& sweeps, const LookaheadTrie& predictions,
                                       const Word& word, ValueLimits limits, Budget& budget) {
  struct Frame {
    RuleId rule;
    std::uint32_t next_step;
    std::size_t first;   // of its slots in the stack
    std::size_t origin;  // of the left side's slots in the frame above
  };
  const AttributeSlots& slots = sweeps.slots;
  const Grammar& syntax = slots.grammar().syntax;
  ValueStack stack(slots, limits, budget);
  std::vector<Calculator::Value>& values = stack.values;
  std::vector<Frame> frames;
  std::size_t read = 0;
  const auto visit = [&](Symbol symbol, std::size_t origin) {
    if (syntax.is_terminal(symbol)) return read < word.size() && word[read++] == symbol;
    const auto rule = predictions.find(symbol, word, read);
    if (!rule) return false;
    budget.spend(4 + slots.slot_count(*rule));
    const std::size_t first = values.size();
    frames.push_back({*rule, 0, first, origin});
    values.resize(first + slots.slot_count(*rule));
    std::copy_n(values.data() + origin, slots.first_slot(*rule, 1), values.data() + first);
    return true;
  };

  values.resize(slots.attributes_of(syntax.start).size());
  if (!visit(syntax.start, 0)) return std::nullopt;
  while (!frames.empty()) {
    budget.spend(2);
    const auto [rule, next_step, first, origin] = frames.back();
    if (next_step == sweeps.by_rule[rule].size()) {
      std::copy_n(values.data() + first, slots.first_slot(rule, 1), values.data() + origin);
      values.resize(first);
      frames.pop_back();
      continue;
    }
    const auto [equation, position] = sweeps.by_rule[rule][frames.back().next_step++];
    if (equation != nullptr) {
      stack.solve(rule, *equation);
    } else if (!visit(syntax.rules[rule].rhs[position - 1],
                      first + slots.first_slot(rule, position))) {
      return std::nullopt;
    }
  }
  return read == word.size() ? std::optional(stack.written()) : std::nullopt;
}

}  // namespace

OnePass lr_pass(const AttributeGrammar& grammar, Budget& budget) {
  if (!is_s_attributed(grammar, budget)) return {};
  auto table = std::make_shared<const ParseTable>(grammar.syntax, LrMethod::lalr, budget);
  if (!table->deterministic() && grammar.syntax.precedence.empty()) {
    table = std::make_shared<const ParseTable>(grammar.syntax, LrMethod::lr, budget);
  }
  if (!table->deterministic()) return {};
  return [sweeps = Sweeps(grammar, budget), table](const Word& word, ValueLimits limits,
                                                   Budget& word_budget) {
    return run_bottom_up(sweeps, *table, word, limits, word_budget);
  };
}

OnePass ll_pass(const AttributeGrammar& grammar, Budget& budget) {
  const Grammar& syntax = grammar.syntax;
  if (!syntax.precedence.empty() || !is_l_attributed(grammar, budget) ||
      !is_ll(syntax, LlMethod::strong, 1, budget)) {
    return {};
  }
  LookaheadTrie rules(syntax, syntax.symbol_count(), 1, budget);
  for (const LlRow& row : ll_table(syntax, LlMethod::strong, 1, budget).rows) {
    for (const auto& [lookahead, predicted] : row.predictions) {
      rules.set(row.nonterminal, lookahead, predicted.front(), budget);
    }
  }
  return [sweeps = Sweeps(grammar, budget), predictions = std::move(rules)](
             const Word& word, ValueLimits limits, Budget& word_budget) {
    return run_top_down(sweeps, predictions, word, limits, word_budget);
  };
}

}  // namespace parsecheck::optimized
