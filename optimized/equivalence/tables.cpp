// Proves that two LR parsers accept the same words, by pairing their states so that paired states
// always make the same moves. It reads the tables, and so it also holds when precedence has
// removed some moves.

#include <algorithm>
#include <map>
#include <set>

#include "optimized/equivalence/proofs.hpp"

namespace parsecheck::optimized {
namespace {

// What a parser may do on a lookahead, with the reductions in an order that likely pairs them.
LrActions moves_of(const Grammar& grammar, const LrState& state, const Word& lookahead) {
  const auto found = state.actions.find(lookahead);
  if (found == state.actions.end() || found->second.forbidden) return {};
  LrActions moves = found->second;
  std::ranges::stable_sort(moves.reductions, {}, [&](RuleId rule) {
    return std::pair(grammar.rules[rule].rhs.size(), grammar.names[grammar.rules[rule].lhs]);
  });
  return moves;
}

// Builds the smallest relations on states and on nonterminals such that:
// - the two start states are related;
// - related states shift to related states, and reduce to related nonterminals;
// - the gotos of related states on related nonterminals are related.
// The proof fails if two related states differ in a move, or in the length of a rule they reduce.
class Bisimulation {
 public:
  Bisimulation(const Grammar& first, const Grammar& second, const Word& barred, Budget& budget)
      : first_(first), second_(second), barred_(barred), budget_(budget) {}

  bool holds(const LrTable& first, const LrTable& second) {
    relate(0, 0);
    for (std::size_t known = 0; known != states_.size();) {
      for (; known < states_.size(); ++known) {
        const auto [ours, theirs] = states_[known];
        if (!move_alike(first.states[ours], second.states[theirs])) return false;
      }
      for (std::size_t i = 0; i < known; ++i) {
        relate_gotos(first.states[states_[i].first], second.states[states_[i].second]);
      }
    }
    return true;
  }

 private:
  void relate(StateId ours, StateId theirs) {
    if (seen_.emplace(ours, theirs).second) states_.emplace_back(ours, theirs);
  }

  bool move_alike(const LrState& ours, const LrState& theirs) {
    for (const LrState* state : {&ours, &theirs}) {
      for (const Word& lookahead : std::views::keys(state->actions)) {
        if (std::ranges::find_first_of(lookahead, barred_) != lookahead.end()) continue;
        if (!move_alike(ours, theirs, lookahead)) return false;
      }
    }
    return true;
  }

  bool move_alike(const LrState& ours, const LrState& theirs, const Word& lookahead) {
    budget_.spend(40);
    const LrActions one = moves_of(first_, ours, lookahead);
    const LrActions other = moves_of(second_, theirs, lookahead);
    if (one.shift != other.shift || one.accept != other.accept) return false;
    if (one.shift) relate(ours.transitions.at(lookahead[0]), theirs.transitions.at(lookahead[0]));
    return std::ranges::equal(one.reductions, other.reductions, [&](RuleId our, RuleId their) {
      nonterminals_[first_.rules[our].lhs].insert(second_.rules[their].lhs);
      return first_.rules[our].rhs.size() == second_.rules[their].rhs.size();
    });
  }

  void relate_gotos(const LrState& ours, const LrState& theirs) {
    for (auto move = ours.transitions.lower_bound(first_.terminal_count);
         move != ours.transitions.end(); ++move) {
      budget_.spend(10 + 10 * nonterminals_[move->first].size());
      for (const Symbol partner : nonterminals_[move->first]) {
        const auto found = theirs.transitions.find(partner);
        if (found != theirs.transitions.end()) relate(move->second, found->second);
      }
    }
  }

  const Grammar& first_;
  const Grammar& second_;
  const Word& barred_;
  Budget& budget_;
  std::vector<std::pair<StateId, StateId>> states_;
  std::set<std::pair<StateId, StateId>> seen_;
  std::map<Symbol, std::set<Symbol>> nonterminals_;
};

}  // namespace

bool are_bisimilar(const Grammar& first, const LrTable& first_table, const Grammar& second,
                   const LrTable& second_table, const Word& barred, Budget& budget) {
  if (first_table.states.empty() || second_table.states.empty()) return false;
  return Bisimulation(first, second, barred, budget).holds(first_table, second_table);
}

}  // namespace parsecheck::optimized
