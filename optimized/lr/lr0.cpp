// Builds the LR(0) automaton breadth first. A state is identified by its kernel. Its closure is
// never stored: each item goes on a list for the symbol after its dot, and moving the dots in one
// list gives the kernel of the successor on that symbol.

#include "optimized/lr/lr0.hpp"

#include <utility>

namespace parsecheck::optimized {

class Lr0Automaton::Builder {
 public:
  Builder(Lr0Automaton& automaton, Budget& budget)
      : automaton_(automaton),
        rules_(automaton.rules_),
        budget_(budget),
        first_waiting_(rules_.grammar().symbol_count(), none),
        next_waiting_(rules_.item_count()),
        state_of_lone_item_(rules_.item_count(), none) {
    symbols_.reserve(first_waiting_.size());
    kernel_.reserve(16);
  }

  void build() {
    kernel_ = {rules_.start_item()};
    intern_kernel();
    for (StateId state = 0; state < kernels_.size(); ++state) {
      close(state);
      add_reductions();
      add_transitions();
    }
    automaton_.kernels_ = kernels_.keys();
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  // Files each item of the closure under the symbol that it waits for.
  void close(StateId state) {
    for (const ItemId item : kernels_[state]) file(item);
    for (std::size_t next = 0; next < symbols_.size(); ++next) {
      const auto predicted = rules_.rules_of(symbols_[next]);
      budget_.spend(4 + 2 * predicted.size());
      for (const RuleId rule : predicted) file(rules_.first_item(rule));
    }
  }

  void file(ItemId item) {
    const Symbol symbol = rules_.after_dot(item);
    if (symbol == no_symbol) {
      if (item != rules_.accept_item()) finished_.push_back(rules_.rule_of(item));
      return;
    }
    if (first_waiting_[symbol] == none) symbols_.push_back(symbol);
    next_waiting_[item] = std::exchange(first_waiting_[symbol], item);
  }

  void add_reductions() {
    std::sort(finished_.begin(), finished_.end());
    automaton_.reductions_.add_row(finished_);
    finished_.clear();
  }

  void add_transitions() {
    sort_symbols();
    for (const Symbol symbol : symbols_) {
      auto& transitions = rules_.is_terminal(symbol) ? automaton_.shifts_ : automaton_.gotos_;
      transitions.push({symbol, advance(std::exchange(first_waiting_[symbol], none))});
    }
    automaton_.shifts_.end_row();
    automaton_.gotos_.end_row();
    symbols_.clear();
  }

  // When many of the symbols are awaited, picking them out in order is quicker than sorting.
  void sort_symbols() {
    if (16 * symbols_.size() < first_waiting_.size())
      return std::sort(symbols_.begin(), symbols_.end());
    symbols_.clear();
    for (Symbol symbol = 0; symbol < first_waiting_.size(); ++symbol) {
      if (first_waiting_[symbol] != none) symbols_.push_back(symbol);
    }
  }

  // The state reached by moving the dot in a list of waiting items. Most lists hold one item.
  StateId advance(ItemId head) {
    const bool alone = next_waiting_[head] == none;
    if (alone && state_of_lone_item_[head] != none) return state_of_lone_item_[head];
    kernel_.clear();
    for (ItemId item = head; item != none; item = next_waiting_[item]) kernel_.push_back(item + 1);
    std::sort(kernel_.begin(), kernel_.end());
    const StateId state = intern_kernel();
    if (alone) state_of_lone_item_[head] = state;
    return state;
  }

  StateId intern_kernel() { return kernels_.intern(kernel_, budget_).id; }

  Lr0Automaton& automaton_;
  const RuleIndex& rules_;
  Budget& budget_;
  Interner kernels_;
  std::vector<Symbol> symbols_;        // those that the current state waits for
  std::vector<ItemId> first_waiting_;  // by symbol: the head of a linked list of items
  std::vector<ItemId> next_waiting_;   // by item
  std::vector<StateId> state_of_lone_item_;
  std::vector<RuleId> finished_;
  std::vector<ItemId> kernel_;
};

Lr0Automaton::Lr0Automaton(const RuleIndex& rules, Budget& budget) : rules_(rules) {
  if (rules.empty_language()) return;
  // Most automata have about as many states as the grammar has items.
  const std::size_t items = rules.item_count();
  budget.spend(8 * items);
  shifts_.reserve(items, items);
  gotos_.reserve(items, items);
  reductions_.reserve(items, items);
  Builder(*this, budget).build();
}

void Lr0Automaton::split(const std::vector<StateId>& origins, const std::vector<StateId>& targets) {
  const auto kernels = std::exchange(kernels_, {});
  const auto shifts = std::exchange(shifts_, {});
  const auto gotos = std::exchange(gotos_, {});
  const auto reductions = std::exchange(reductions_, {});
  auto target = targets.begin();
  for (const StateId origin : origins) {
    kernels_.add_row(kernels[origin]);
    reductions_.add_row(reductions[origin]);
    for (const Transition& shift : shifts[origin]) shifts_.push({shift.symbol, *target++});
    for (const Transition& jump : gotos[origin]) gotos_.push({jump.symbol, *target++});
    shifts_.end_row();
    gotos_.end_row();
  }
}

}  // namespace parsecheck::optimized
