#include "oracle/regex/reported_dfa.hpp"

#include <set>

namespace parsecheck {
namespace {

struct Edge {
  StateId source;
  std::size_t first;
  std::size_t last;
  StateId target;
  JsonField field;
};

Edge read_edge(const JsonField& field, StateId source, std::size_t states) {
  const std::vector<JsonField> parts = field.items();
  if (parts.size() != 3) throw field.error("expected [first byte, last byte, target]");
  const std::uint64_t first = parts[0].number();
  const std::uint64_t last = parts[1].number();
  if (first > last || last > 255) throw field.error("expected a range of bytes from 0 to 255");
  if (parts[2].number() >= states) throw parts[2].error("there is no such state");
  return {source, first, last, static_cast<StateId>(parts[2].number()), field};
}

// One byte for each pair of classes, the most readable first.
std::string telling_bytes(const Dfa& left, const Dfa& right, const ByteSet& alphabet) {
  std::string bytes;
  std::set<std::pair<std::uint8_t, std::uint8_t>> seen;
  for (const auto& [first, last] : {std::pair{97, 122}, {33, 126}, {1, 255}, {0, 0}}) {
    for (int byte = first; byte <= last; ++byte) {
      if (!alphabet.contains(static_cast<std::uint8_t>(byte))) continue;
      if (seen.emplace(left.class_of[byte], right.class_of[byte]).second) {
        bytes += static_cast<char>(byte);
      }
    }
  }
  return bytes;
}

}  // namespace

Dfa reported_dfa(const JsonField& field, Budget& budget) {
  const std::vector<JsonField> states = field["states"].items();
  Dfa dfa;
  std::vector<Edge> edges;
  std::array<bool, 257> starts_class{};
  for (StateId state = 0; state < states.size(); ++state) {
    const auto accept = states[state].find("accept");
    if (accept && accept->number() >= rejecting) throw accept->error("there is no such rule");
    dfa.labels.push_back(accept ? static_cast<Label>(accept->number()) : rejecting);
    const auto listed = states[state].find("edges");
    if (!listed) continue;
    for (const JsonField& item : listed->items()) {
      const Edge& edge = edges.emplace_back(read_edge(item, state, states.size()));
      starts_class[edge.first] = starts_class[edge.last + 1] = true;
    }
  }
  for (std::size_t byte = 1; byte < 256; ++byte) {
    if (starts_class[byte]) ++dfa.class_count;
    dfa.class_of[byte] = static_cast<std::uint8_t>(dfa.class_count - 1);
  }
  budget.spend(states.size() * dfa.class_count);
  dfa.targets.assign(states.size() * dfa.class_count, Dfa::dead);
  for (const Edge& edge : edges) {
    for (std::size_t each = dfa.class_of[edge.first]; each <= dfa.class_of[edge.last]; ++each) {
      StateId& target = dfa.targets[std::size_t{edge.source} * dfa.class_count + each];
      if (target != Dfa::dead) throw edge.field.error("two edges of a state share a byte");
      target = edge.target;
    }
  }
  return dfa;
}

std::optional<std::string> first_difference(const Dfa& ours, const Dfa& theirs, Budget& budget,
                                            const ByteSet& alphabet) {
  struct Visit {
    StateId our_state;
    StateId their_state;
    std::size_t parent;
    char byte;
  };
  const std::string bytes = telling_bytes(ours, theirs, alphabet);
  std::vector<Visit> visits{{ours.start(), theirs.start(), 0, 0}};
  std::set<std::pair<StateId, StateId>> seen{{ours.start(), theirs.start()}};
  for (std::size_t index = 0; index < visits.size(); ++index) {
    const Visit visit = visits[index];
    if (ours.label(visit.our_state) != theirs.label(visit.their_state)) {
      std::string word;
      for (std::size_t at = index; at != 0; at = visits[at].parent) word += visits[at].byte;
      return std::string(word.rbegin(), word.rend());
    }
    budget.spend(20 * bytes.size());
    for (const char byte : bytes) {
      const StateId our_next = ours.next(visit.our_state, static_cast<std::uint8_t>(byte));
      const StateId their_next = theirs.next(visit.their_state, static_cast<std::uint8_t>(byte));
      if (seen.emplace(our_next, their_next).second) {
        visits.push_back({our_next, their_next, index, byte});
      }
    }
  }
  return std::nullopt;
}

}  // namespace parsecheck
