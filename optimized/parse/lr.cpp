#include "optimized/parse/lr.hpp"

#include <algorithm>
#include <numeric>

namespace parsecheck::optimized {
namespace {

constexpr std::uint64_t steps_per_move = 2;
// LoopWatch starts only after this many reductions in a row. Nearly every token is shifted sooner.
constexpr std::size_t unwatched_reductions = 32;

class Machine {
 public:
  // Reductions are appended to `log`, if there is one.
  Machine(const ParseTable& table, Budget& budget, std::vector<RuleId>* log = nullptr)
      : table_(table), rules_(table.rules()), budget_(budget), log_(log) {}

  // The number of tokens that it could shift.
  std::size_t read(std::span<const Symbol> tokens) {
    std::size_t shifted = 0;
    for (; shifted < tokens.size() && rules_.is_terminal(tokens[shifted]); ++shifted) {
      const Action action = reduce_all(tokens[shifted]);
      if (action.kind() != Action::Kind::shift) break;
      push(action.target());
    }
    return shifted;
  }

  bool accepts() { return reduce_all(table_.end_of_input()).kind() == Action::Kind::accept; }

  std::vector<Symbol> shiftable() {
    const std::vector<StateId> saved(stack_.data(), stack_.data() + height_);
    std::vector<Symbol> terminals;
    for (const Symbol terminal : rules_.grammar().terminals()) {
      untouched_ = height_;
      if (reduce_all(terminal).kind() == Action::Kind::shift) terminals.push_back(terminal);
      for (height_ = untouched_; height_ < saved.size();) push(saved[height_]);
    }
    return terminals;
  }

 private:
  void push(StateId state) {
    if (height_ == stack_.size()) stack_.resize(2 * height_);
    stack_[height_++] = state;
  }

  // Returns the first action that is no reduction.
  [[gnu::always_inline]] Action reduce_all(Symbol lookahead) {
    StateId state = stack_[height_ - 1];
    LoopWatch watch;
    for (std::size_t reductions = 0;; ++reductions) {
      budget_.spend(steps_per_move);
      const Action action = table_.action(state, lookahead);
      if (action.kind() != Action::Kind::reduce) return action;
      if (log_ != nullptr) log_->push_back(action.rule());
      const Symbol lhs = rules_.lhs(action.rule());
      height_ -= rules_.length(action.rule());
      untouched_ = std::min(untouched_, height_);
      const StateId below = stack_[height_ - 1];
      if (reductions >= unwatched_reductions && watch.repeats(height_, below, lhs)) {
        return Action(Action::Kind::error);
      }
      state = table_.go_to(below, lhs);
      push(state);
    }
  }

  const ParseTable& table_;
  const RuleIndex& rules_;
  Budget& budget_;
  std::vector<RuleId>* log_;
  std::vector<StateId> stack_ = std::vector<StateId>(16);
  std::size_t height_ = 1;
  std::size_t untouched_ = 0;  // the height that no reduction has gone below
};

}  // namespace

// Reductions come in postorder, where each subtree is a range that ends with its root. Preorder
// sorts the roots by where their ranges begin, and the outer one first.
Tree tree_of(const Grammar& grammar, const std::vector<RuleId>& reductions) {
  constexpr std::uint32_t unknown = UINT32_MAX;
  std::vector<std::uint32_t> subtrees(grammar.rule_count(), unknown);
  std::vector<std::uint32_t> begins(reductions.size());
  std::vector<std::uint32_t> places(reductions.size());
  std::vector<std::uint32_t> unjoined;  // the begins of the subtrees that have no parent yet
  for (std::uint32_t node = 0; node < reductions.size(); ++node) {
    std::uint32_t& children = subtrees[reductions[node]];
    if (children == unknown) {
      children = std::ranges::count_if(grammar.rules[reductions[node]].rhs,
                                       [&](Symbol symbol) { return !grammar.is_terminal(symbol); });
    }
    unjoined.push_back(node);
    unjoined.erase(unjoined.end() - children, unjoined.end());
    begins[node] = unjoined.back();
    ++places[begins[node]];
  }
  std::partial_sum(places.begin(), places.end(), places.begin());
  Tree tree{std::vector<RuleId>(reductions.size())};
  for (std::size_t node = 0; node < reductions.size(); ++node) {
    tree.rules[--places[begins[node]]] = reductions[node];
  }
  return tree;
}

ParseResult lr_parse(const ParseTable& table, const Word& word, std::size_t max_trees,
                     Budget& budget) {
  std::vector<RuleId> reductions;
  Machine machine(table, budget, max_trees > 0 ? &reductions : nullptr);
  const std::size_t shifted = machine.read(word);
  if (shifted == word.size() && machine.accepts()) {
    budget.spend(steps_per_move * reductions.size());
    ParseResult result{.accept = true, .count = "1"};
    if (max_trees > 0) result.trees.push_back(tree_of(table.rules().grammar(), reductions));
    return result;
  }
  // The bad token may have caused reductions that other tokens would not. To find the expected
  // tokens, parse again up to just before it.
  Machine before_error(table, budget);
  before_error.read(std::span(word).first(shifted));
  return {.error_at = shifted, .expected = before_error.shiftable()};
}

}  // namespace parsecheck::optimized
