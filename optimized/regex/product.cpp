// Set operations and comparisons of regular languages. The product automaton runs two DFAs side by
// side, and the operation decides which pairs of states accept. A breadth-first search of the pairs
// finds a shortest witness, and can stop before the rest of the product is built.

#include <algorithm>
#include <utility>

#include "optimized/regex/automata.hpp"
#include "optimized/regex/lazy_dfa.hpp"

namespace parsecheck::optimized {
namespace {

using ClassMap = std::array<std::uint8_t, 256>;

constexpr std::array<std::uint8_t, 256> readable_first = [] {
  constexpr std::pair<unsigned, unsigned> ranges[] = {{'a', 'z'}, {'A', 'Z'}, {'0', '9'},
                                                      {'!', '~'}, {' ', ' '}, {0, 255}};
  std::array<std::uint8_t, 256> order{};
  std::array<bool, 256> taken{};
  std::size_t size = 0;
  for (const auto& [first, last] : ranges) {
    for (unsigned byte = first; byte <= last; ++byte) {
      if (!std::exchange(taken[byte], true)) order[size++] = byte;
    }
  }
  return order;
}();

bool holds(SetOperation operation, bool left, bool right) {
  if (operation == SetOperation::intersection) return left && right;
  if (operation == SetOperation::union_) return left || right;
  return operation == SetOperation::difference ? left && !right : left != right;
}

// An operand is either a finished DFA, or one that is built as the search reaches its states.
struct Stored {
  const Dfa& dfa;

  const ClassMap& class_of() const { return dfa.class_of; }
  StateId start(Budget&) const { return dfa.start(); }
  StateId next(StateId state, std::uint8_t byte, Budget&) const { return dfa.next(state, byte); }
  bool accepts(StateId state) const { return dfa.label(state) != rejecting; }
};

struct OnDemand {
  LazyDfa dfa;

  const ClassMap& class_of() const { return dfa.program().class_of(); }
  StateId start(Budget& budget) { return dfa.start(0, budget); }
  StateId next(StateId state, std::uint8_t byte, Budget& budget) {
    return dfa.next(state, byte, budget);
  }
  bool accepts(StateId state) const { return dfa.final_label(state) != rejecting; }
};

OnDemand on_demand(const Regex& regex, Budget& budget) {
  Program program;
  const Program::Address entry = program.add_whole(regex, Direction::forward, budget);
  // A flush would invalidate the state numbers in the pairs, so only the budget limits this cache.
  return {LazyDfa(Subsets(std::move(program)), {{{entry}, true}}, SIZE_MAX)};
}

// Numbers the pairs of states in the order in which they are reached.
template <class Operand>
class Pairs {
 public:
  Pairs(Operand left, Operand right, SetOperation operation, Budget& budget)
      : left_(std::move(left)), right_(std::move(right)), operation_(operation), budget_(budget) {
    budget.spend(512);
    std::vector<unsigned> joint;
    for (const std::uint8_t byte : readable_first) {
      const unsigned both = left_.class_of()[byte] * 256U + right_.class_of()[byte];
      const std::size_t found = std::ranges::find(joint, both) - joint.begin();
      class_of_[byte] = found;
      if (found < joint.size()) continue;
      joint.push_back(both);
      letters_.push_back(byte);
    }
    number_of(left_.start(budget), right_.start(budget));
  }

  const ClassMap& class_of() const { return class_of_; }
  // The most readable byte of each class.
  const std::vector<std::uint8_t>& letters() const { return letters_; }
  StateId size() const { return pairs_.size(); }

  StateId next(StateId pair, std::uint8_t byte) {
    budget_.spend(2);
    const auto [left, right] = pairs_[pair];
    return number_of(left_.next(left, byte, budget_), right_.next(right, byte, budget_));
  }

  bool accepts(StateId pair) const {
    return holds(operation_, left_.accepts(pairs_[pair][0]), right_.accepts(pairs_[pair][1]));
  }

 private:
  StateId number_of(StateId left, StateId right) {
    const bool left_lives = left != Dfa::dead;
    const bool right_lives = right != Dfa::dead;
    if (!holds(operation_, left_lives, right_lives) && !holds(operation_, left_lives, false)) {
      return Dfa::dead;
    }
    budget_.spend(10);
    if (size() == INT32_MAX) throw OutOfBudget();
    const std::array<StateId, 2> pair{left, right};
    const Interned found =
        index_.intern(hash_of<StateId>(pair), [&](StateId id) { return pairs_[id] == pair; });
    if (found.is_new) pairs_.push_back(pair);
    return found.id;
  }

  Operand left_;
  Operand right_;
  SetOperation operation_;
  Budget& budget_;
  ClassMap class_of_{};
  std::vector<std::uint8_t> letters_;
  std::vector<std::array<StateId, 2>> pairs_;
  HashIndex index_;
};

template <class Operand>
std::optional<std::string> first_word(Operand left, Operand right, SetOperation operation,
                                      Budget& budget) {
  Pairs pairs(std::move(left), std::move(right), operation, budget);
  if (pairs.size() == 0) return std::nullopt;
  if (pairs.accepts(0)) return "";
  struct Step {
    StateId from = 0;
    std::uint8_t byte = 0;
  };
  std::vector<Step> reached_by(1);
  for (StateId from = 0; from < pairs.size(); ++from) {
    for (const std::uint8_t byte : pairs.letters()) {
      StateId pair = pairs.next(from, byte);
      if (pair != reached_by.size()) continue;
      reached_by.push_back({from, byte});
      if (!pairs.accepts(pair)) continue;
      std::string word;
      for (; pair != 0; pair = reached_by[pair].from) word.push_back(reached_by[pair].byte);
      std::ranges::reverse(word);
      return word;
    }
  }
  return std::nullopt;
}

}  // namespace

Dfa product(const Dfa& left, const Dfa& right, SetOperation operation, Budget& budget) {
  Pairs pairs(Stored{left}, Stored{right}, operation, budget);
  Dfa dfa{.class_of = pairs.class_of()};
  dfa.class_count = pairs.letters().size();
  for (StateId pair = 0; pair < pairs.size(); ++pair) {
    dfa.labels.push_back(pairs.accepts(pair) ? 0 : rejecting);
    for (const std::uint8_t byte : pairs.letters()) dfa.targets.push_back(pairs.next(pair, byte));
  }
  return dfa;
}

Dfa complement(const Dfa& dfa, Budget& budget) {
  const Dfa everything{.targets = {0}, .labels = {0}};
  return product(everything, dfa, SetOperation::difference, budget);
}

std::optional<std::string> shortest_word(const Dfa& dfa, Budget& budget) {
  return inclusion_witness(dfa, Dfa{}, budget);
}

std::optional<std::string> inclusion_witness(const Dfa& left, const Dfa& right, Budget& budget) {
  return first_word(Stored{left}, Stored{right}, SetOperation::difference, budget);
}

std::optional<std::string> equivalence_witness(const Dfa& left, const Dfa& right, Budget& budget) {
  return first_word(Stored{left}, Stored{right}, SetOperation::symmetric_difference, budget);
}

std::optional<std::string> equivalence_witness(const Regex& left, const Regex& right,
                                               Budget& budget) {
  if (left == right) return std::nullopt;
  return first_word(on_demand(left, budget), on_demand(right, budget),
                    SetOperation::symmetric_difference, budget);
}

}  // namespace parsecheck::optimized
