// Computes EBNF's A - B. If each side recurs only at the end of a rule, both are regular. The
// subset construction then runs both side by side, and a subset accepts if it holds the end of A
// but not the end of B.

#include <algorithm>
#include <set>
#include <string_view>
#include <utility>

#include "formats/ebnf/rules.hpp"

namespace parsecheck {
namespace {

using Kind = Ebnf::Kind;
using Subset = std::set<std::size_t>;

constexpr std::size_t max_states = 500;
constexpr std::size_t start = 0;
constexpr std::size_t end_of_kept = 1;
constexpr std::size_t end_of_excepted = 2;

// Both sides share one NFA with one start state, and each has an end state of its own.
class Subtraction {
 public:
  Subtraction(const EbnfDefinitions& definitions, std::size_t& steps)
      : definitions_(definitions), steps_(steps) {}

  // Adds the paths of `ebnf`. None enters `from` or leaves `to`, so alternatives can share them.
  bool connect(const Ebnf& ebnf, std::size_t from, std::size_t to, std::size_t depth) {
    if (depth > 10 * max_ebnf_depth || !spend(1)) return false;
    const auto connect_all = [&](const std::vector<Ebnf>& parts) {
      return std::ranges::all_of(
          parts, [&](const Ebnf& part) { return connect(part, from, to, depth + 1); });
    };
    if (ebnf.kind == Kind::terminal) {
      nfa_[from].moves.emplace_back(ebnf.name, to);
      return true;
    }
    if (ebnf.kind == Kind::nonterminal) {
      // The paths of a rule are made once for each state that they lead to. So a rule that ends in
      // itself becomes a loop, and any other recursion comes back here with a new state.
      const auto [entry, is_new] = entries_.try_emplace({ebnf.name, to}, nfa_.size());
      if (is_new) new_state();
      nfa_[from].skips.push_back(entry->second);
      if (!is_new) return true;
      from = entry->second;
      const auto defined = definitions_.find(ebnf.name);
      return defined != definitions_.end() && entered_.insert(ebnf.name).second &&
             connect_all(defined->second) && entered_.erase(ebnf.name) > 0;
    }
    if (ebnf.kind == Kind::optional || ebnf.kind == Kind::star) nfa_[from].skips.push_back(to);
    if (ebnf.kind == Kind::choice || ebnf.kind == Kind::optional) return connect_all(ebnf.parts);

    const std::size_t first = new_state();
    nfa_[from].skips.push_back(first);
    std::size_t last = first;
    for (const Ebnf& part : ebnf.parts) {
      if (ebnf.kind == Kind::sequence && &part == &ebnf.parts.back()) {
        return connect(part, last, to, depth + 1);
      }
      const std::size_t next = new_state();
      if (!connect(part, std::exchange(last, next), next, depth + 1)) return false;
    }
    if (ebnf.kind != Kind::sequence) nfa_[last].skips.push_back(first);
    nfa_[last].skips.push_back(to);
    return true;
  }

  std::optional<TerminalDfa> determinized() {
    std::vector<Subset> subsets{closure({start})};
    std::map<Subset, std::size_t> numbers{{subsets.front(), 0}};
    TerminalDfa dfa;
    while (dfa.states.size() < subsets.size()) {
      const Subset subset = subsets[dfa.states.size()];
      auto& state = dfa.states.emplace_back();
      state.accepts = subset.contains(end_of_kept) && !subset.contains(end_of_excepted);
      std::map<std::string_view, Subset> targets;
      for (const std::size_t member : subset) {
        if (!spend(nfa_[member].moves.size())) return std::nullopt;
        for (const auto& [terminal, target] : nfa_[member].moves) targets[terminal].insert(target);
      }
      for (auto& [terminal, target] : targets) {
        const auto [entry, is_new] = numbers.emplace(closure(std::move(target)), subsets.size());
        if (is_new) subsets.push_back(entry->first);
        if (subsets.size() > max_states || !spend(entry->first.size())) return std::nullopt;
        state.moves[entry->second].emplace_back(terminal);
      }
    }
    return dfa;
  }

 private:
  struct NfaState {
    std::vector<std::pair<std::string_view, std::size_t>> moves{};
    std::vector<std::size_t> skips{};
  };

  bool spend(std::size_t steps) {
    steps_ -= std::min(steps_, steps);
    return steps_ > 0;
  }

  std::size_t new_state() {
    nfa_.emplace_back();
    return nfa_.size() - 1;
  }

  // The ε closure. States with only ε moves are dropped from it, so that subsets that behave alike
  // are equal.
  Subset closure(Subset subset) {
    for (std::vector<std::size_t> open(subset.begin(), subset.end()); !open.empty();) {
      const NfaState& state = nfa_[open.back()];
      open.pop_back();
      spend(1);
      for (const std::size_t target : state.skips) {
        if (subset.insert(target).second) open.push_back(target);
      }
    }
    std::erase_if(subset, [&](std::size_t state) {
      return state > end_of_excepted && nfa_[state].moves.empty();
    });
    return subset;
  }

  const EbnfDefinitions& definitions_;
  std::size_t& steps_;
  std::vector<NfaState> nfa_ = std::vector<NfaState>(3);
  std::set<std::string_view> entered_;
  std::map<std::pair<std::string_view, std::size_t>, std::size_t> entries_;
};

TerminalDfa without_dead_states(TerminalDfa dfa) {
  std::vector<bool> is_live(dfa.states.size());
  for (bool grew = true; std::exchange(grew, false);) {
    for (std::size_t state = dfa.states.size(); state-- > 0;) {
      const auto& [accepts, moves] = dfa.states[state];
      const auto leads_on = [&](const auto& move) -> bool { return is_live[move.first]; };
      if (!is_live[state] && (accepts || std::ranges::any_of(moves, leads_on))) {
        is_live[state] = grew = true;
      }
    }
  }
  std::map<std::size_t, std::size_t> numbers{{0, 0}};
  for (std::size_t state = 0; state < is_live.size(); ++state) {
    if (is_live[state]) numbers.emplace(state, numbers.size());
  }
  TerminalDfa live;
  for (const auto& [old, number] : numbers) {
    auto& state = live.states.emplace_back(TerminalDfa::State{dfa.states[old].accepts});
    for (auto& [target, terminals] : dfa.states[old].moves) {
      if (is_live[target]) state.moves[numbers.at(target)] = std::move(terminals);
    }
  }
  return live;
}

}  // namespace

std::optional<TerminalDfa> difference_of(const Ebnf& kept, const Ebnf& excepted,
                                         const EbnfDefinitions& definitions, std::size_t& steps) {
  Subtraction subtraction(definitions, steps);
  if (!subtraction.connect(kept, start, end_of_kept, 0) ||
      !subtraction.connect(excepted, start, end_of_excepted, 0)) {
    return std::nullopt;
  }
  auto dfa = subtraction.determinized();
  return dfa ? std::optional(without_dead_states(std::move(*dfa))) : std::nullopt;
}

}  // namespace parsecheck
