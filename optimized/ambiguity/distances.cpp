#include "optimized/ambiguity/distances.hpp"

#include <queue>

namespace parsecheck::optimized {
namespace {

constexpr Distance error_token_length = 20;

using Ranked = std::pair<Distance, std::uint32_t>;
using NearestFirst = std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>>;

}  // namespace

Distances::Distances(const ResolvedTable& table, std::optional<Symbol> error_token, Budget& budget)
    : table_(table),
      rules_(table.rules()),
      lengths_(rules_.grammar().symbol_count(), no_way),
      rests_(rules_.item_count()),
      ranked_(lengths_.size()),
      corners_(lengths_.size()) {
  find_lengths(error_token);
  for (ItemId item = rules_.item_count(); item-- > 0;) {
    if (rules_.is_finished(item)) continue;
    rests_[item] = plus(length(rules_.after_dot(item)), rests_[item + 1]);
  }
  for (std::vector<RuleId>& ranked : ranked_) {
    std::ranges::stable_sort(ranked, {}, [&](RuleId id) { return rest(rules_.first_item(id)); });
  }
  std::vector<Distance> row(lengths_.size(), no_way);
  for (StateId state = 0; state < table.cores().size(); ++state) {
    contexts_.emplace_back(table.cores().kernel(state).size(), state == 0 ? 0 : no_way);
    for (const ItemId item : table.cores().kernel(state)) {
      if (rules_.expects_nonterminal(item)) find_corners(rules_.after_dot(item), row, budget);
    }
  }
  find_contexts(budget);
}

// Knuth's generalization of Dijkstra's algorithm.
void Distances::find_lengths(std::optional<Symbol> error_token) {
  const Grammar& grammar = rules_.grammar();
  std::vector<std::vector<RuleId>> uses(grammar.symbol_count());
  std::vector<Distance> sums(grammar.rule_count());
  std::vector<std::uint32_t> waiting(grammar.rule_count());
  NearestFirst complete;
  for (const RuleId rule : rules_.rules()) {
    for (const Symbol symbol : grammar.rules[rule].rhs) uses[symbol].push_back(rule);
    waiting[rule] = rules_.length(rule);
    if (waiting[rule] == 0) complete.emplace(0, rule);
  }
  const auto fix = [&](Symbol symbol, Distance length) {
    lengths_[symbol] = length;
    for (const RuleId rule : uses[symbol]) {
      sums[rule] = plus(sums[rule], length);
      if (--waiting[rule] == 0) complete.emplace(sums[rule], rule);
    }
  };
  for (const Symbol terminal : grammar.terminals()) {
    fix(terminal, terminal == error_token ? error_token_length : 1);
  }
  while (!complete.empty()) {
    const auto [length, rule] = complete.top();
    complete.pop();
    ranked_[rules_.lhs(rule)].push_back(rule);
    if (lengths_[rules_.lhs(rule)] == no_way) fix(rules_.lhs(rule), length);
  }
}

// `row` is scratch space, which is all `no_way` before and after.
void Distances::find_corners(Symbol from, std::vector<Distance>& row, Budget& budget) {
  if (!corners_[from][1].distances.empty()) return;
  std::array<std::vector<Symbol>, 2> reached;
  NearestFirst open;
  for (open.emplace(0, from); !open.empty();) {
    const auto [distance, symbol] = open.top();
    open.pop();
    if (row[symbol] != no_way) continue;
    row[symbol] = distance;
    reached[rules_.is_terminal(symbol) ? 0 : 1].push_back(symbol);
    for (const RuleId rule : rules_.rules_of(symbol)) {
      budget.spend(4);
      const ItemId item = rules_.first_item(rule);
      if (rules_.is_finished(item)) continue;
      open.emplace(plus(distance, rest(item + 1)), rules_.after_dot(item));
    }
  }
  for (const std::size_t kind : {0, 1}) {
    if (reached[kind].empty()) continue;
    const auto [first, last] = std::ranges::minmax(reached[kind]);
    budget.spend(last - first);
    corners_[from][kind] = {first, {row.begin() + first, row.begin() + last + 1}};
    for (const Symbol symbol : reached[kind]) row[symbol] = no_way;
  }
}

void Distances::find_contexts(Budget& budget) {
  std::queue<StateId> changed;
  std::vector<bool> queued(contexts_.size());
  std::vector<Distance> carried;
  for (changed.push(0); !changed.empty(); changed.pop()) {
    const StateId state = changed.front();
    queued[state] = false;
    for (const auto& [symbol, target] : table_.successors(state)) {
      carry(state, contexts_[state], target, carried, budget);
      for (std::size_t i = 0; i < carried.size(); ++i) {
        const Distance distance = plus(carried[i], length(symbol));
        if (distance >= contexts_[target][i]) continue;
        contexts_[target][i] = distance;
        if (!queued[target]) changed.push(target);
        queued[target] = true;
      }
    }
  }
}

void Distances::carry(StateId state, std::span<const Distance> context, StateId target,
                      std::vector<Distance>& carried, Budget& budget) const {
  const Lr0Automaton& cores = table_.cores();
  const auto kernel = cores.kernel(state);
  carried.clear();
  Symbol opened = no_symbol;
  Distance around_opened = no_way;
  for (const ItemId item : cores.kernel(target)) {
    budget.spend();
    if (!cores.is_closure_item(item - 1)) {
      carried.push_back(context[cores.item_slot(state, item - 1)]);
      continue;
    }
    if (const Symbol lhs = rules_.lhs(rules_.rule_of(item)); lhs != opened) {
      budget.spend(kernel.size() / 2);
      opened = lhs;
      around_opened = no_way;
      for (std::size_t i = 0; i < kernel.size(); ++i) {
        if (!rules_.expects_nonterminal(kernel[i])) continue;
        const Distance inner = after_corner(rules_.after_dot(kernel[i]), lhs);
        around_opened = std::min(around_opened, plus(plus(inner, rest(kernel[i] + 1)), context[i]));
      }
    }
    carried.push_back(around_opened);
  }
}

}  // namespace parsecheck::optimized
