// Finds a shortest accepting run of any pushdown automaton. There may be infinitely many reachable
// stacks, so they are kept as one finite graph. A cell is a state pushed at some position of the
// word, together with what the same move pushes above it. A link says that one cell can lie on
// another, and an unbounded stack is a cycle of links. Facts about cells are settled cheapest first
// (Knuth's generalization of Dijkstra's algorithm), so the run found has the fewest moves.

#include <array>
#include <map>
#include <queue>

#include "optimized/interner.hpp"
#include "optimized/parse/parse.hpp"

namespace parsecheck::optimized {
namespace {

using Id = std::uint32_t;
constexpr Id no_id = UINT32_MAX;

// The transitions by what they pop, read from the top down. Node 0 has popped nothing.
struct PopNode {
  std::map<PdaState, Id> children;
  std::vector<PdaMove> moves;
};

std::vector<PopNode> pop_trie(const Pda& pda, Budget& budget) {
  std::vector<PopNode> trie(1);
  for (PdaMove move = 0; move < pda.transitions.size(); ++move) {
    const PdaStack& pop = pda.transitions[move].pop;
    budget.spend(4 + 16 * pop.size());
    Id node = 0;
    for (auto state = pop.rbegin(); state != pop.rend(); ++state) {
      node = trie[node].children.try_emplace(*state, trie.size()).first->second;
      if (node == trie.size()) trie.emplace_back();
    }
    trie[node].moves.push_back(move);
  }
  return trie;
}

class StackGraph {
 public:
  StackGraph(const Pda& pda, const Word& word, Budget& budget)
      : pda_(pda), word_(word), budget_(budget), trie_(pop_trie(pda, budget)) {
    for (const PdaTransition& transition : pda.transitions) {
      pushed_.push_back(push_of(transition.push));
    }
  }

  std::optional<std::vector<PdaMove>> shortest_acceptance() {
    const Id bottom = cell_of(0, no_id);
    const Id start = cell_of(0, push_of({pda_.start}));
    offer({.popped = no_id, .at = start, .cell = bottom, .cost = 0});
    while (!queue_.empty()) {
      const auto [cost, id] = queue_.top();
      queue_.pop();
      const Fact fact = facts_[id];
      if (cost != fact.cost) continue;
      if (fact.popped == no_id) {
        settle_link(id, fact);
      } else if (fact.cell != bottom) {
        settle_pop(id, fact);
      } else {
        apply_transitions(id, fact);
      }
      if (accepted_ && accepted_->cost <= cost) return moves_of(*accepted_);
    }
    if (accepted_) return moves_of(*accepted_);
    return std::nullopt;
  }

 private:
  // A fact is either a pop or a link.
  // Pop: at position `at`, the states of the trie node `popped` can be popped, exposing `cell`.
  // Link, if `popped` is no_id: the cell `at` can lie directly on `cell`.
  // The moves since `cell` was pushed are those of `first`, then those of `second`, then `move`.
  struct Fact {
    Id popped;
    Id at;
    Id cell;
    std::uint64_t cost;  // the moves of the whole run
    Id first = no_id;
    Id second = no_id;
    PdaMove move = no_id;
  };
  struct Cell {
    Id position;
    Id push;
    std::vector<Id> links{};  // settled, cheapest first
    std::vector<Id> pops{};   // settled, and able to pop this cell too
  };

  // Pushes are lists (state, rest) that share their tails.
  Id push_of(const PdaStack& states) {
    Id rest = no_id;
    for (auto state = states.rbegin(); state != states.rend(); ++state) {
      rest = pushes_.intern(std::array{*state, rest}, budget_).id;
    }
    return rest;
  }
  PdaState state_of(Id cell) const { return pushes_[cells_[cell].push][0]; }

  Id cell_of(Id position, Id push) {
    const Interned found = cell_ids_.intern(std::array{position, push}, budget_);
    if (found.is_new) cells_.push_back({position, push});
    return found.id;
  }

  void offer(const Fact& fact) {
    const Interned found = fact_ids_.intern(std::array{fact.popped, fact.at, fact.cell}, budget_);
    if (!found.is_new && facts_[found.id].cost <= fact.cost) return;
    budget_.spend(16);
    // A shortest run can be exponentially long, and no budget could write this one down.
    if (fact.cost > UINT64_MAX / 4) throw OutOfBudget();
    if (found.is_new) facts_.push_back(fact);
    facts_[found.id] = fact;
    queue_.emplace(fact.cost, found.id);
  }

  void settle_link(Id id, const Fact& link) {
    const Id cell = link.at;
    cells_[cell].links.push_back(id);
    for (const Id pop : cells_[cell].pops) pop_through(pop, id);
    if (cells_[cell].links.size() > 1) return;
    const Id position = cells_[cell].position;
    const Id rest = pushes_[cells_[cell].push][1];
    if (rest == no_id) {
      offer({.popped = 0, .at = position, .cell = cell, .cost = link.cost});
    } else {
      offer({.popped = no_id, .at = cell_of(position, rest), .cell = cell, .cost = link.cost});
    }
  }

  void settle_pop(Id id, const Fact& pop) {
    apply_transitions(id, pop);
    if (!may_accept(pop) && !trie_[pop.popped].children.contains(state_of(pop.cell))) return;
    cells_[pop.cell].pops.push_back(id);
    for (const Id link : cells_[pop.cell].links) pop_through(id, link);
  }

  bool may_accept(const Fact& pop) const {
    return pop.popped == 0 && pop.at == word_.size() && pda_.finals.contains(state_of(pop.cell));
  }

  // Continues a pop through a link under its cell. The pop's cost assumes the cheapest link to that
  // cell, so this link's cost is put in its place.
  void pop_through(Id pop_id, Id link_id) {
    budget_.spend(2);
    const Fact& pop = facts_[pop_id];
    const Fact& link = facts_[link_id];
    const std::uint64_t cost = pop.cost - facts_[cells_[pop.cell].links.front()].cost + link.cost;
    Fact deeper{no_id, pop.at, link.cell, cost, link_id, pop_id};
    const bool bares_bottom = cells_[link.cell].push == no_id;
    if (bares_bottom && may_accept(pop) && (!accepted_ || cost < accepted_->cost)) {
      accepted_ = deeper;
    }
    const auto& children = trie_[pop.popped].children;
    if (const auto child = children.find(state_of(pop.cell)); child != children.end()) {
      deeper.popped = child->second;
      offer(deeper);
    }
  }

  void apply_transitions(Id id, const Fact& pop) {
    for (const PdaMove move : trie_[pop.popped].moves) {
      budget_.spend();
      const std::optional<Symbol> letter = pda_.transitions[move].letter;
      if (letter && (pop.at == word_.size() || word_[pop.at] != *letter)) continue;
      const Id position = pop.at + (letter ? 1 : 0);
      if (pushed_[move] == no_id) {
        offer({0, position, pop.cell, pop.cost + 1, id, no_id, move});
      } else {
        offer({no_id, cell_of(position, pushed_[move]), pop.cell, pop.cost + 1, id, no_id, move});
      }
    }
  }

  std::vector<PdaMove> moves_of(const Fact& last) {
    std::vector<PdaMove> backwards;
    for (std::vector<const Fact*> pending = {&last}; !pending.empty();) {
      budget_.spend(2);
      const Fact& fact = *pending.back();
      pending.pop_back();
      if (fact.move != no_id) backwards.push_back(fact.move);
      if (fact.first != no_id) pending.push_back(&facts_[fact.first]);
      if (fact.second != no_id) pending.push_back(&facts_[fact.second]);
    }
    return {backwards.rbegin(), backwards.rend()};
  }

  using Offer = std::pair<std::uint64_t, Id>;

  const Pda& pda_;
  const Word& word_;
  Budget& budget_;
  std::vector<PopNode> trie_;
  Interner pushes_;
  std::vector<Id> pushed_;  // by transition
  Interner cell_ids_;
  std::vector<Cell> cells_;
  Interner fact_ids_;
  std::vector<Fact> facts_;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> queue_;
  std::optional<Fact> accepted_;
};

}  // namespace

std::optional<PdaRun> accepting_run(const Pda& pda, const Word& word, Budget& budget) {
  auto moves = StackGraph(pda, word, budget).shortest_acceptance();
  if (!moves) return std::nullopt;
  PdaRun run{.configurations = {{.stack = {pda.start}}}, .moves = std::move(*moves)};
  for (const PdaMove move : run.moves) {
    const PdaTransition& transition = pda.transitions[move];
    PdaConfiguration next = run.configurations.back();
    next.stack.resize(next.stack.size() - transition.pop.size());
    next.stack.insert(next.stack.end(), transition.push.begin(), transition.push.end());
    if (transition.letter) ++next.position;
    budget.spend(8 + next.stack.size());
    run.configurations.push_back(std::move(next));
  }
  return run;
}

// Two transitions can compete only if what one pops is the top part of what the other pops. Both
// then lie on one path of the trie, so a depth-first walk meets every such pair.
std::optional<PdaConflict> find_conflict(const Pda& pda, Budget& budget) {
  const std::vector<PopNode> trie = pop_trie(pda, budget);
  // The transitions on the path, by letter. One that reads nothing sorts first.
  std::map<std::optional<Symbol>, PdaMove> on_path;
  std::vector<std::pair<Id, bool>> pending = {{0, false}};
  while (!pending.empty()) {
    const auto [node, leaving] = pending.back();
    pending.pop_back();
    for (const PdaMove move : trie[node].moves) {
      budget.spend(8);
      const std::optional<Symbol> letter = pda.transitions[move].letter;
      if (leaving) {
        on_path.erase(letter);
        continue;
      }
      const bool any_competes = !letter || on_path.contains(std::nullopt);
      const auto rival = any_competes ? on_path.begin() : on_path.find(letter);
      if (rival != on_path.end()) return PdaConflict{rival->second, move};
      on_path.emplace(letter, move);
    }
    if (leaving) continue;
    pending.emplace_back(node, true);
    for (const auto& [state, child] : trie[node].children) pending.emplace_back(child, false);
  }
  return std::nullopt;
}

}  // namespace parsecheck::optimized
