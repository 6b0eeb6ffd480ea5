// Glushkov's automaton, by Berry and Sethi's construction. Each leaf of the regex is a position. A
// word matches exactly when its bytes fit a sequence of positions that starts in `first`, goes on
// by `next` and ends in `last`. So the positions can serve as states, with no ε edges.

#include <algorithm>
#include <utility>

#include "optimized/regex/automata.hpp"

namespace parsecheck::optimized {
namespace {

using List = std::vector<std::uint32_t>;

struct Attributes {
  bool empty = true;
  List first{};
  List last{};
};

void make_set(List& list) {
  std::ranges::sort(list);
  list.erase(std::unique(list.begin(), list.end()), list.end());
}

// Computes empty, first and last from the leaves up, and adds to next on the way.
class AttributeWalk {
 public:
  AttributeWalk(Positions& positions, Budget& budget) : positions_(positions), budget_(budget) {}

  Attributes visit(const Regex& regex) {
    budget_.spend(16);
    Attributes whole;
    switch (regex.kind) {
      case Regex::Kind::bytes:
        return leaf(NfaEdge::Kind::bytes, regex.bytes);
      case Regex::Kind::text_start:
        return leaf(NfaEdge::Kind::text_start, {});
      case Regex::Kind::text_end:
        return leaf(NfaEdge::Kind::text_end, {});
      default:
        throw std::logic_error("not a pattern over bytes");
      case Regex::Kind::repeat:
        return repeat(regex);
      case Regex::Kind::sequence:
        for (const Regex& part : regex.parts) concatenate(whole, visit(part));
        break;
      case Regex::Kind::choice:
        whole.empty = false;
        for (const Regex& part : regex.parts) {
          const Attributes option = visit(part);
          whole.empty |= option.empty;
          append(whole.first, option.first);
          append(whole.last, option.last);
        }
    }
    return whole;
  }

 private:
  Attributes leaf(NfaEdge::Kind kind, const ByteSet& bytes) {
    const auto position = static_cast<std::uint32_t>(positions_.leaves.size());
    positions_.leaves.push_back({kind, position + 1, bytes});
    positions_.next.emplace_back();
    return {false, {position}, {position}};
  }

  Attributes repeat(const Regex& regex) {
    const bool loops = regex.max == Regex::unbounded;
    const std::uint32_t copies = loops ? std::max(regex.min, 1U) : regex.max;
    Attributes whole;
    List early_ends;
    for (std::uint32_t done = 0; done < copies; ++done) {
      if (done >= regex.min) append(early_ends, whole.last);
      const Attributes copy = visit(regex.parts[0]);
      if (loops && done + 1 == copies) link(copy.last, copy.first);
      concatenate(whole, copy);
    }
    whole.empty |= regex.min == 0;
    append(whole.last, early_ends);
    make_set(whole.last);
    return whole;
  }

  void concatenate(Attributes& left, const Attributes& right) {
    link(left.last, right.first);
    if (left.empty) append(left.first, right.first);
    if (!right.empty) left.last.clear();
    append(left.last, right.last);
    left.empty &= right.empty;
  }

  void link(const List& sources, const List& targets) {
    for (const std::uint32_t source : sources) append(positions_.next[source], targets);
  }

  void append(List& list, const List& more) {
    budget_.spend(1 + 2 * more.size());
    list.insert(list.end(), more.begin(), more.end());
  }

  Positions& positions_;
  Budget& budget_;
};

}  // namespace

Positions berry_sethi(const Regex& regex, Budget& budget) {
  Positions positions;
  Attributes root = AttributeWalk(positions, budget).visit(regex);
  positions.empty = root.empty;
  positions.first = std::move(root.first);
  positions.last = std::move(root.last);
  for (List& next : positions.next) make_set(next);
  return positions;
}

Nfa glushkov_nfa(const Regex& regex, Budget& budget) {
  const Positions positions = berry_sethi(regex, budget);
  Nfa nfa{.starts = {0}};
  const auto add_state = [&](const List& next) {
    budget.spend(8 + 6 * next.size());
    std::vector<NfaEdge>& edges = nfa.states.emplace_back().edges;
    edges.reserve(next.size());
    for (const std::uint32_t position : next) edges.push_back(positions.leaves[position]);
  };
  add_state(positions.first);
  for (const List& next : positions.next) add_state(next);
  if (positions.empty) nfa.states[0].label = 0;
  for (const std::uint32_t position : positions.last) nfa.states[position + 1].label = 0;
  return nfa;
}

}  // namespace parsecheck::optimized
