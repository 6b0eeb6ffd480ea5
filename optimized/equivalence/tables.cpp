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
  Bisimulation(const Grammar& first, const Grammar& second, const TableMatch& match, Budget& budget)
      : first_(first), second_(second), match_(match), budget_(budget) {}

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
        if (std::ranges::find_first_of(lookahead, match_.barred) != lookahead.end()) continue;
        if (!move_alike(ours, theirs, lookahead)) return false;
      }
    }
    return true;
  }

  bool move_alike(const LrState& ours, const LrState& theirs, const Word& lookahead) {
    budget_.spend(40);
    const LrActions one = moves_of(first_, ours, lookahead);
    const LrActions other = moves_of(second_, theirs, lookahead);
    const bool is_equality = match_.relation == Relation::equal;
    const auto matches = [&](std::size_t our_moves, std::size_t their_moves) {
      return is_equality ? our_moves == their_moves : our_moves <= their_moves;
    };
    if (!matches(one.shift, other.shift) || !matches(one.accept, other.accept) ||
        !matches(one.reductions.size(), other.reductions.size())) {
      return false;
    }
    if (one.shift) relate(ours.transitions.at(lookahead[0]), theirs.transitions.at(lookahead[0]));
    // If the other table has more reductions, names tell which of them is meant.
    const bool by_name = match_.by_name || one.reductions.size() < other.reductions.size();
    auto their = other.reductions.begin();
    for (const RuleId our : one.reductions) {
      const Rule& rule = first_.rules[our];
      their = std::find_if(their, other.reductions.end(), [&](RuleId id) {
        const Rule& partner = second_.rules[id];
        return rule.rhs.size() == partner.rhs.size() &&
               (!by_name || first_.names[rule.lhs] == second_.names[partner.lhs]);
      });
      if (their == other.reductions.end()) return false;
      nonterminals_[rule.lhs].insert(second_.rules[*their++].lhs);
    }
    return true;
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
  const TableMatch& match_;
  Budget& budget_;
  std::vector<std::pair<StateId, StateId>> states_;
  std::set<std::pair<StateId, StateId>> seen_;
  std::map<Symbol, std::set<Symbol>> nonterminals_;
};

}  // namespace

bool are_bisimilar(const Grammar& first, const LrTable& first_table, const Grammar& second,
                   const LrTable& second_table, const TableMatch& match, Budget& budget) {
  if (first_table.states.empty() || second_table.states.empty()) return false;
  return Bisimulation(first, second, match, budget).holds(first_table, second_table);
}

}  // namespace parsecheck::optimized
