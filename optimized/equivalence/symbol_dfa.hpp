#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "model/budget.hpp"
#include "model/grammar.hpp"

namespace parsecheck::optimized {

inline constexpr Symbol epsilon = ~Symbol{0};

inline constexpr std::uint64_t steps_per_move = 20;

// A regular set of sentential forms, as its minimal automaton. Only the automaton of the empty
// set has a dead state.
class SymbolDfa {
 public:
  using Renaming = std::map<Symbol, Symbol>;  // one to one; other symbols stay

  SymbolDfa(const std::vector<Word>& forms, Budget& budget) : SymbolDfa(trie_of(forms), budget) {}

  const std::set<Symbol>& symbols() const { return symbols_; }

  // Replaces each occurrence of the symbol by any member of `forms`.
  SymbolDfa substituted(Symbol symbol, const SymbolDfa& forms, Budget& budget) const {
    Nfa nfa = states_;
    for (std::size_t from = 0; from < states_.size(); ++from) {
      for (std::size_t move = 0; move < states_[from].moves.size(); ++move) {
        const auto [label, to] = states_[from].moves[move];
        if (label != symbol) continue;
        const std::size_t copy = append(nfa, forms.states_, budget);
        nfa[from].moves[move] = {epsilon, copy};
        for (State& state : nfa | std::views::drop(copy)) {
          if (std::exchange(state.accepts, false)) state.moves.emplace_back(epsilon, to);
        }
      }
    }
    return {nfa, budget};
  }

  // Arden's rule on both sides: X = Xα | βX | γ has the same least solution as X = β*γα*.
  SymbolDfa solved_for(Symbol symbol, Budget& budget) const {
    // X = Xα | γ becomes γα*. The second time, it is done to the reversed forms.
    const auto without_left_recursion = [&](const Nfa& dfa) {
      Nfa nfa(1);
      append(nfa, dfa, budget);
      nfa[0] = nfa[1];
      const auto recursion = std::ranges::find_if(
          nfa[0].moves, [&](const auto& move) { return move.first == symbol; });
      if (recursion == nfa[0].moves.end()) return nfa;
      const std::size_t repeated = recursion->second;
      nfa[0].moves.erase(recursion);
      for (State& state : nfa) {
        if (state.accepts) state.moves.emplace_back(epsilon, repeated);
      }
      return nfa;
    };
    if (!symbols_.contains(symbol)) return *this;
    const Nfa reversed = reversed_dfa(without_left_recursion(states_), budget);
    return {reversed_dfa(without_left_recursion(reversed), budget), budget};
  }

  // A shortest form that just one has, once the other's symbols are renamed. With
  // `only_ours`, it is one that the other lacks.
  std::optional<Word> difference(const SymbolDfa& other, const Renaming& renaming, bool only_ours,
                                 Budget& budget) const {
    using Pair = std::pair<const State*, const State*>;
    struct Visit {
      Pair states;
      std::size_t before = 0;
      Symbol symbol = 0;
    };
    const State dead;
    std::vector<Visit> visits{{{states_.data(), other.states_.data()}}};
    std::set<Pair> seen{visits[0].states};
    for (std::size_t next = 0; next < visits.size(); ++next) {
      const auto [ours, theirs] = visits[next].states;
      if (ours->accepts != theirs->accepts && (ours->accepts || !only_ours)) {
        Word form;
        for (; next != 0; next = visits[next].before) form.push_back(visits[next].symbol);
        return Word(form.rbegin(), form.rend());
      }
      budget.spend(steps_per_move * (ours->moves.size() + theirs->moves.size()));
      std::map<Symbol, Pair> targets;
      for (const auto& [symbol, to] : ours->moves) targets[symbol] = {&states_[to], &dead};
      for (const auto& [symbol, to] : theirs->moves) {
        const Symbol renamed = renaming.contains(symbol) ? renaming.at(symbol) : symbol;
        targets.try_emplace(renamed, &dead, &dead).first->second.second = &other.states_[to];
      }
      for (const auto& [symbol, states] : targets) {
        if (seen.insert(states).second) visits.push_back({states, next, symbol});
      }
    }
    return std::nullopt;
  }

 private:
  struct State {
    std::vector<std::pair<Symbol, std::size_t>> moves{};
    bool accepts = false;
  };
  using Nfa = std::vector<State>;  // starts at 0

  // Brzozowski's minimization: reversing and determinizing twice gives the minimal DFA.
  SymbolDfa(const Nfa& nfa, Budget& budget)
      : states_(reversed_dfa(reversed_dfa(nfa, budget), budget)) {
    for (const State& state : states_) {
      for (const auto& move : state.moves) symbols_.insert(move.first);
    }
  }

  static Nfa trie_of(const std::vector<Word>& forms) {
    Nfa nfa(1);
    std::map<std::pair<std::size_t, Symbol>, std::size_t> children;
    for (const Word& form : forms) {
      std::size_t state = 0;
      for (const Symbol symbol : form) {
        const auto [child, is_new] = children.emplace(std::pair(state, symbol), nfa.size());
        if (is_new) {
          nfa[state].moves.emplace_back(symbol, nfa.size());
          nfa.emplace_back();
        }
        state = child->second;
      }
      nfa[state].accepts = true;
    }
    return nfa;
  }

  // The subset construction on the reversed automaton.
  static Nfa reversed_dfa(const Nfa& nfa, Budget& budget) {
    using Subset = std::set<std::size_t>;
    Nfa backwards(nfa.size());
    Subset accepting;
    for (std::size_t from = 0; from < nfa.size(); ++from) {
      budget.spend(steps_per_move + nfa[from].moves.size());
      for (const auto& [symbol, to] : nfa[from].moves)
        backwards[to].moves.emplace_back(symbol, from);
      if (nfa[from].accepts) accepting.insert(from);
    }
    std::map<Subset, std::size_t> numbers;
    std::vector<const Subset*> subsets;
    const auto number_of = [&](Subset subset) {
      for (std::vector open(subset.begin(), subset.end()); !open.empty();) {
        const State& state = backwards[open.back()];
        open.pop_back();
        budget.spend(steps_per_move + state.moves.size());
        for (const auto& [symbol, to] : state.moves) {
          if (symbol == epsilon && subset.insert(to).second) open.push_back(to);
        }
      }
      const auto [entry, is_new] = numbers.emplace(std::move(subset), subsets.size());
      if (is_new) subsets.push_back(&entry->first);
      return entry->second;
    };
    Nfa dfa;
    for (number_of(accepting); dfa.size() < subsets.size();) {
      const Subset& subset = *subsets[dfa.size()];
      std::map<Symbol, Subset> targets;
      for (const std::size_t member : subset) {
        budget.spend(steps_per_move * backwards[member].moves.size());
        for (const auto& [symbol, to] : backwards[member].moves) targets[symbol].insert(to);
      }
      targets.erase(epsilon);
      State& state = dfa.emplace_back(State{.accepts = subset.contains(0)});
      for (auto& [symbol, target] : targets) {
        state.moves.emplace_back(symbol, number_of(std::move(target)));
      }
    }
    return dfa;
  }

  // Appends a copy of `more`, and returns the number of the copy's start state.
  static std::size_t append(Nfa& nfa, const Nfa& more, Budget& budget) {
    const std::size_t offset = nfa.size();
    for (const State& state : more) {
      budget.spend(steps_per_move + 2 * state.moves.size());
      for (auto& move : nfa.emplace_back(state).moves) move.second += offset;
    }
    return offset;
  }

  Nfa states_;
  std::set<Symbol> symbols_;
};

}  // namespace parsecheck::optimized
