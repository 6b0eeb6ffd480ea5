#pragma once

#include <vector>

#include "model/automaton.hpp"
#include "model/budget.hpp"

namespace parsecheck::optimized {

// The Berry-Sethi attributes of a regex. Its positions are its leaves (byte sets, even empty ones,
// and anchors), numbered from the left after unrolling as in dot_nfa. All lists ascend.
struct Positions {
  std::vector<NfaEdge> leaves{};  // the edge that enters position p; its target is p + 1
  bool empty = false;             // some path through the regex passes no leaf
  std::vector<std::uint32_t> first{};
  std::vector<std::vector<std::uint32_t>> next{};
  std::vector<std::uint32_t> last{};
  bool operator==(const Positions&) const = default;
};

Positions berry_sethi(const Regex& regex, Budget& budget);

// State 0 is the start, and p + 1 follows position p. It has anchor edges, but no ε edge.
Nfa glushkov_nfa(const Regex& regex, Budget& budget);

}  // namespace parsecheck::optimized
