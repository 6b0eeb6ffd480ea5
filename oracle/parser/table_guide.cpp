// Builds short words that drive an LR parser into a given state, and on to acceptance. Replacing
// each symbol by the shortest word that it derives turns a path through the table into a word, so
// both tasks are searches for a shortest path.

#include "oracle/parser/table_guide.hpp"

#include <algorithm>
#include <set>

namespace parsecheck {
namespace {

// Dijkstra's queue: each place comes out once, with the shortest word that was offered for it.
template <class Place>
class Frontier {
 public:
  void offer(const Place& place, Word word) {
    const std::size_t length = word.size();
    if (!done_.contains(place)) waiting_.emplace(length, std::pair(place, std::move(word)));
  }

  std::optional<std::pair<Place, Word>> next() {
    while (!waiting_.empty()) {
      auto entry = std::move(waiting_.extract(waiting_.begin()).mapped());
      if (done_.insert(entry.first).second) return entry;
    }
    return std::nullopt;
  }

 private:
  std::multimap<std::size_t, std::pair<Place, Word>> waiting_;
  std::set<Place> done_;
};

}  // namespace

TableGuide::TableGuide(const Grammar& grammar, LrTable table, Budget& budget)
    : grammar_(grammar),
      table_(std::move(table)),
      actions_(action_table(grammar, table_)),
      yields_(grammar.symbol_count()) {
  for (const Symbol terminal : grammar.terminals()) yields_[terminal] = Word{terminal};
  const auto is_known = [&](Symbol symbol) { return yields_[symbol].has_value(); };
  for (bool shrank = true; shrank;) {
    shrank = false;
    for (const Rule& rule : grammar.rules) {
      budget.spend(1 + rule.rhs.size());
      if (!std::ranges::all_of(rule.rhs, is_known)) continue;
      Word yield = extended({}, rule.rhs, 0, budget);
      if (is_known(rule.lhs) && shortest_yield(rule.lhs).size() <= yield.size()) continue;
      yields_[rule.lhs] = std::move(yield);
      shrank = true;
    }
  }
}

bool TableGuide::has_whole_rule(StateId state, RuleId rule) const {
  return std::ranges::any_of(table_.states[state].actions, [&](const auto& entry) {
    return std::ranges::count(entry.second.reductions, rule) > 0;
  });
}

void TableGuide::walk(const ActionTable& other, const Visit& visit, Budget& budget) const {
  Frontier<std::pair<StateId, StateId>> frontier;
  frontier.offer({0, 0}, {});
  while (const auto reached = frontier.next()) {
    const auto& [states, prefix] = *reached;
    visit(states.first, states.second, prefix);
    for (const auto& [symbol, ours] : actions_[states.first].entries) {
      const Action theirs = other[states.second].on(symbol);
      if (ours.kind != Action::Kind::shift || theirs.kind != Action::Kind::shift) continue;
      frontier.offer({ours.number, theirs.number}, extended(prefix, {symbol}, 0, budget));
    }
  }
}

// Finishing a kernel item A → α·β costs the yield of β, pops α and pushes A. So all that changes
// is how much of the stack is left, and the one state on top of that.
std::optional<Word> TableGuide::completed(const Word& prefix, Budget& budget) const {
  const TableRun run = run_on_prefix(grammar_, actions_, prefix, budget);
  if (run.status != TableRun::Status::reading) return std::nullopt;
  Frontier<std::pair<std::size_t, StateId>> frontier;
  frontier.offer({run.stack.size() - 1, run.stack.back()}, prefix);
  while (const auto reached = frontier.next()) {
    const auto& [place, word] = *reached;
    for (const Item item : table_.states[place.second].kernel) {
      if (item.rule == grammar_.rule_count()) {
        return extended(word, {grammar_.start}, item.dot, budget);
      }
      const Rule& rule = grammar_.rules[item.rule];
      const std::size_t below = place.first - item.dot;
      frontier.offer({below + 1, actions_[run.stack[below]].on(rule.lhs).number},
                     extended(word, rule.rhs, item.dot, budget));
    }
  }
  return std::nullopt;
}

Word TableGuide::extended(Word word, const Word& form, std::size_t from, Budget& budget) const {
  budget.spend(30 + word.size());
  for (const Symbol symbol : form | std::views::drop(from)) {
    const Word& yield = shortest_yield(symbol);
    budget.spend(yield.size());
    word.insert(word.end(), yield.begin(), yield.end());
  }
  return word;
}

}  // namespace parsecheck
