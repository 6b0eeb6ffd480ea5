// The textbook constructions on DFAs. Each one says what a state of its result is (a set of NFA
// states, a block of equivalent states, a pair of states), and `explore` numbers those that can be
// reached. Bytes that behave alike share a class, so only one byte of each class is followed.

#include "reference/regex/regex.hpp"

#include <map>
#include <set>

namespace parsecheck::reference {
namespace {

// Groups of bytes that nothing tells apart, in the order of their least members.
struct Alphabet {
  std::array<std::uint8_t, 256> group_of{};
  std::vector<std::uint8_t> representatives{};
};

template <class Behaviour>
Alphabet group_bytes(const Behaviour& behaviour_of) {
  Alphabet alphabet;
  std::map<decltype(behaviour_of(std::uint8_t{})), std::size_t> groups;
  for (unsigned number = 0; number < 256; ++number) {
    const auto byte = static_cast<std::uint8_t>(number);
    const auto [group, is_new] = groups.try_emplace(behaviour_of(byte), groups.size());
    if (is_new) alphabet.representatives.push_back(byte);
    alphabet.group_of[byte] = static_cast<std::uint8_t>(group->second);
  }
  return alphabet;
}

// One byte of each of the DFA's classes, the most readable first.
std::vector<std::uint8_t> readable_representatives(const Dfa& dfa) {
  constexpr std::pair<unsigned, unsigned> order[] = {{'a', 'z'}, {'A', 'Z'}, {'0', '9'},
                                                     {'!', '~'}, {' ', ' '}, {0, 255}};
  std::vector<std::uint8_t> bytes;
  ByteSet classes;
  for (const auto& [first, last] : order) {
    for (unsigned byte = first; byte <= last; ++byte) {
      if (!classes.contains(dfa.class_of[byte])) bytes.push_back(static_cast<std::uint8_t>(byte));
      classes.insert(dfa.class_of[byte]);
    }
  }
  return bytes;
}

// Builds the DFA whose states are the values that `next` reaches from `start`. The value `dead`
// gets no state.
template <class State, class Next, class LabelOf>
Dfa explore(const Alphabet& alphabet, const State& start, const std::optional<State>& dead,
            const Next& next, const LabelOf& label, Budget& budget) {
  Dfa dfa{alphabet.group_of, static_cast<std::uint32_t>(alphabet.representatives.size())};
  std::map<State, StateId> numbers;
  std::vector<const State*> found;
  const auto number_of = [&](const State& state) {
    budget.spend(16);
    if (state == dead) return Dfa::dead;
    const auto [entry, is_new] = numbers.try_emplace(state, static_cast<StateId>(found.size()));
    if (is_new) found.push_back(&entry->first);
    return entry->second;
  };
  number_of(start);
  while (dfa.state_count() < found.size()) {
    const State& state = *found[dfa.state_count()];
    dfa.labels.push_back(label(state));
    for (const std::uint8_t byte : alphabet.representatives) {
      dfa.targets.push_back(number_of(next(state, byte)));
    }
  }
  return dfa;
}

// Joins the classes whose columns are equal.
Dfa with_coarsest_classes(const Dfa& dfa, Budget& budget) {
  std::vector<std::vector<StateId>> columns(dfa.class_count);
  for (std::size_t i = 0; i < dfa.targets.size(); ++i) {
    columns[i % dfa.class_count].push_back(dfa.targets[i]);
  }
  const Alphabet alphabet = group_bytes([&](std::uint8_t byte) {
    return std::ranges::find(columns, columns[dfa.class_of[byte]]) - columns.begin();
  });
  return explore<StateId>(
      alphabet, dfa.start(), Dfa::dead,
      [&](StateId state, std::uint8_t byte) { return dfa.next(state, byte); },
      [&](StateId state) { return dfa.label(state); }, budget);
}

}  // namespace

Label label_of(const Dfa& dfa, std::string_view text) {
  StateId state = dfa.start();
  for (const char byte : text) state = dfa.next(state, static_cast<std::uint8_t>(byte));
  return dfa.label(state);
}

Dfa subset_dfa(const Nfa& nfa, Budget& budget) {
  std::set<ByteSet> sets;
  for (const NfaState& state : nfa.states) {
    for (const NfaEdge& edge : state.edges) sets.insert(edge.bytes);
  }
  const Alphabet alphabet = group_bytes([&](std::uint8_t byte) {
    budget.spend(sets.size());
    std::string membership;
    for (const ByteSet& set : sets) membership += set.contains(byte) ? '1' : '0';
    return membership;
  });
  return explore<NfaRun>(
      alphabet, start_run(nfa), NfaRun{},
      [&](const NfaRun& run, std::uint8_t byte) { return advance(nfa, run, byte, budget); },
      [&](const NfaRun& run) { return final_label(nfa, run, budget); }, budget);
}

Dfa minimize(const Dfa& dfa, Budget& budget) {
  const Alphabet alphabet = group_bytes([&](std::uint8_t byte) { return dfa.class_of[byte]; });
  // Each state is mapped to the least state of its block. The dead state takes part.
  std::map<StateId, StateId> block = {{Dfa::dead, 0}};
  for (StateId state = 0; state < dfa.state_count(); ++state) block[state] = 0;
  while (true) {
    std::map<std::pair<Label, std::vector<StateId>>, StateId> first_with;
    std::map<StateId, StateId> refined;
    for (const auto& [state, own] : block) {
      budget.spend(32 + 4 * alphabet.representatives.size());
      std::vector<StateId> blocks = {own};
      for (const std::uint8_t byte : alphabet.representatives) {
        blocks.push_back(block.at(dfa.next(state, byte)));
      }
      refined[state] = first_with.try_emplace({dfa.label(state), blocks}, state).first->second;
    }
    if (refined == block) break;
    block = std::move(refined);
  }
  const Dfa quotient = explore<StateId>(
      alphabet, block.at(dfa.start()), block.at(Dfa::dead),
      [&](StateId state, std::uint8_t byte) { return block.at(dfa.next(state, byte)); },
      [&](StateId state) { return dfa.label(state); }, budget);
  return with_coarsest_classes(quotient, budget);
}

Dfa minimal_dfa(const Regex& regex, Budget& budget) {
  return minimize(subset_dfa(thompson_nfa(regex, budget), budget), budget);
}

Dfa product(const Dfa& left, const Dfa& right, const std::function<Label(Label, Label)>& combine,
            Budget& budget) {
  using Pair = std::pair<StateId, StateId>;
  const Alphabet alphabet = group_bytes(
      [&](std::uint8_t byte) { return std::pair(left.class_of[byte], right.class_of[byte]); });
  return explore<Pair>(
      alphabet, {left.start(), right.start()}, std::nullopt,
      [&](const Pair& pair, std::uint8_t byte) {
        return Pair(left.next(pair.first, byte), right.next(pair.second, byte));
      },
      [&](const Pair& pair) { return combine(left.label(pair.first), right.label(pair.second)); },
      budget);
}

std::optional<std::string> shortest_word(const Dfa& dfa, Budget& budget) {
  const std::vector<std::uint8_t> bytes = readable_representatives(dfa);
  std::set<StateId> seen = {dfa.start()};
  std::vector<std::pair<StateId, std::string>> queue = {{dfa.start(), ""}};
  for (std::size_t head = 0; head < queue.size(); ++head) {
    const auto [state, word] = queue[head];
    if (dfa.label(state) != rejecting) return word;
    for (const std::uint8_t byte : bytes) {
      budget.spend(8 + word.size() / 8);
      const StateId next = dfa.next(state, byte);
      if (seen.insert(next).second) queue.emplace_back(next, word + static_cast<char>(byte));
    }
  }
  return std::nullopt;
}

std::optional<std::string> shortest_difference(const Dfa& left, const Dfa& right, Budget& budget) {
  const auto differ = [](Label one, Label other) { return one != other ? Label{0} : rejecting; };
  return shortest_word(product(left, right, differ, budget), budget);
}

}  // namespace parsecheck::reference
