#include "reference/ambiguity/ambiguity.hpp"

#include <algorithm>

#include "reference/lr/lr.hpp"

namespace parsecheck::reference {

std::vector<TakenMove> moves_of(const Grammar& grammar, const Tree& tree) {
  std::vector<TakenMove> moves;
  std::size_t position = 0;
  auto next_rule = tree.rules.begin();
  for (std::vector<Item> path{{*next_rule++, 0}}; !path.empty();) {
    const auto [rule, dot] = path.back();
    ++path.back().dot;
    if (dot == grammar.rules[rule].rhs.size()) {
      moves.push_back({position, rule});
      path.pop_back();
    } else if (grammar.is_terminal(grammar.rules[rule].rhs[dot])) {
      moves.push_back({position++, shift_move});
    } else {
      path.push_back({*next_rule++, 0});
    }
  }
  moves.push_back({position, shift_move});
  return moves;
}

std::optional<std::vector<StateId>> states_of(const Grammar& grammar, const LrTable& table,
                                              const Word& word,
                                              const std::vector<TakenMove>& moves) {
  std::vector<StateId> states;
  std::vector<StateId> stack{0};
  const auto push = [&](Symbol symbol) {
    stack.push_back(table.states[stack.back()].transitions.at(symbol));
  };
  for (const auto [position, move] : moves) {
    states.push_back(stack.back());
    const LrActions allowed = moves_at(table, stack.back(), word, position);
    if (move == shift_move) {
      if (!allowed.shift && !allowed.accept) return std::nullopt;
      if (allowed.shift) push(word[position]);
    } else {
      if (std::ranges::count(allowed.reductions, move) == 0) return std::nullopt;
      stack.resize(stack.size() - grammar.rules[move].rhs.size());
      push(grammar.rules[move].lhs);
    }
  }
  return states;
}

std::size_t common_moves(const std::vector<TakenMove>& one, const std::vector<TakenMove>& other) {
  return std::ranges::mismatch(one, other).in1 - one.begin();
}

ForkedSentence parting(const Grammar& grammar, const Word& word, const Tree& one,
                       const Tree& other) {
  const std::vector<TakenMove> first = moves_of(grammar, one);
  const std::vector<TakenMove> second = moves_of(grammar, other);
  const std::size_t at = common_moves(first, second);
  if (first.at(at).move > second.at(at).move) return parting(grammar, word, other, one);
  return {word, first[at].position, {first[at].move, second[at].move}, {one, other}};
}

}  // namespace parsecheck::reference
