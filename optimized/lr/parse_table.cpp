#include "optimized/lr/parse_table.hpp"

#include <algorithm>

#include "optimized/lr/moves.hpp"

namespace parsecheck::optimized {

class ParseTable::Builder {
 public:
  Builder(ParseTable& table, LrMethod method, Budget& budget)
      : table_(table),
        basis_(table.rules_, lookahead_length(method, 1), budget),
        walk_(walk_states(basis_, method)) {}

  void build() {
    // The table has at least one row for each core. If the budget cannot pay for those, throw
    // before allocating them.
    const std::size_t cells = basis_.cores.size() * table_.columns_;
    if (cells > basis_.budget.left()) basis_.budget.spend(cells);
    table_.actions_.reserve(cells);
    MoveFinder finder(basis_);
    const Precedence precedence(basis_);
    while (walk_->next()) {
      Moves& moves = finder.find(*walk_);
      precedence.resolve(moves);
      add_actions(moves);
      add_gotos();
    }
  }

 private:
  static constexpr StateId vacant = 0;  // no transition leads to the start state

  void add_actions(const Moves& moves) {
    basis_.budget.spend(table_.columns_);
    table_.actions_.resize(table_.actions_.size() + table_.columns_);
    for (const Transition& shift : basis_.cores.shifts(walk_->core())) {
      if (!moves.shifts.contains(basis_.words.of_terminal(shift.symbol))) continue;
      add(shift.symbol, Action(Action::Kind::shift, walk_->target(shift)));
    }
    if (moves.accept) add(table_.end_of_input(), Action(Action::Kind::accept));
    for (const Moves::Reduction& reduction : moves.reductions) {
      const Action reduce(Action::Kind::reduce, reduction.rule);
      if (basis_.words.k() == 0) {
        for (Symbol column = 0; column < table_.columns_; ++column) add(column, reduce);
        continue;
      }
      reduction.lookaheads.for_each([&](WordId word) {
        if (moves.forbidden.contains(word)) return;
        add(word == empty_word ? table_.end_of_input() : basis_.words.first_terminal(word), reduce);
      });
    }
    list_conflicts();
  }

  Action& current_entry(Symbol column) {
    return table_.actions_[table_.actions_.size() - table_.columns_ + column];
  }

  void add(Symbol column, Action action) {
    Action& entry = current_entry(column);
    if (entry.kind() == Action::Kind::error) {
      entry = action;
      return;
    }
    basis_.budget.spend(4);
    if (entry.kind() != Action::Kind::conflict) rivals_.emplace_back(column, entry);
    rivals_.emplace_back(column, action);
    entry = Action(Action::Kind::conflict);
  }

  void list_conflicts() {
    if (rivals_.empty()) return;
    const Rows<Action> by_column(table_.columns_, rivals_);
    for (Symbol column = 0; column < table_.columns_; ++column) {
      if (by_column[column].empty()) continue;
      current_entry(column) = Action(Action::Kind::conflict, table_.conflicts_.size());
      table_.conflicts_.add_row(by_column[column]);
    }
    rivals_.clear();
  }

  // Packs the sparse goto rows into one array: starting where the previous row began, the row moves
  // right until all its entries fall on vacant cells.
  void add_gotos() {
    const auto gotos = basis_.cores.gotos(walk_->core());
    std::ptrdiff_t& base = table_.goto_bases_.emplace_back();
    if (gotos.empty()) return;
    std::vector<StateId>& cells = table_.gotos_;
    const auto collides = [&](const Transition& transition) {
      basis_.budget.spend();
      const std::size_t cell = base + transition.symbol;
      return cell < cells.size() && cells[cell] != vacant;
    };
    base = last_row_start_ - gotos.front().symbol;
    while (std::ranges::any_of(gotos, collides)) ++base;
    last_row_start_ = base + gotos.front().symbol;
    cells.resize(std::max<std::size_t>(cells.size(), base + gotos.back().symbol + 1), vacant);
    for (const Transition& transition : gotos) {
      cells[base + transition.symbol] = walk_->target(transition);
    }
  }

  ParseTable& table_;
  LrBasis basis_;
  std::unique_ptr<StateWalk> walk_;
  std::vector<Rows<Action>::Entry> rivals_;  // the current state's conflicts, by column
  std::ptrdiff_t last_row_start_ = 0;
};

ParseTable::ParseTable(const Grammar& grammar, LrMethod method, Budget& budget)
    : rules_(grammar), columns_(grammar.terminal_count + 1) {
  if (rules_.empty_language()) {
    actions_.resize(columns_);
    goto_bases_.resize(1);
    return;
  }
  Builder(*this, method, budget).build();
}

void ParseTable::settle_as_yacc() {
  const auto rank = [](Action action) {
    return std::pair(action.kind() == Action::Kind::reduce, action.operand());
  };
  for (Action& action : actions_) {
    if (action.kind() != Action::Kind::conflict) continue;
    action = std::ranges::min(conflicts_[action.operand()], {}, rank);
  }
  conflicts_ = {};
}

}  // namespace parsecheck::optimized
