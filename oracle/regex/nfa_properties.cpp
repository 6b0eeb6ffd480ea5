#include <fmt/format.h>

#include <map>

#include "formats/text/text.hpp"
#include "oracle/regex/compare.hpp"
#include "oracle/regex/properties.hpp"
#include "reference/regex/regex.hpp"

namespace parsecheck {
namespace {

using Kind = NfaEdge::Kind;
using optimized::Positions;

template <class Test>
std::size_t count_edges(const Nfa& nfa, const Test& test) {
  std::size_t count = 0;
  for (const NfaState& state : nfa.states) count += std::ranges::count_if(state.edges, test);
  return count;
}

bool is_leaf(const NfaEdge& edge) { return edge.kind != Kind::epsilon; }

// Computes Berry and Sethi's empty, first, next and last from their meaning: by following the ε
// moves between the leaves of Thompson's NFA.
Positions positions_by_paths(const Regex& regex, Budget& budget) {
  const Nfa nfa = reference::thompson_nfa(regex, budget);
  std::map<StateId, NfaEdge> leaf_into;
  for (const NfaState& state : nfa.states) {
    for (const NfaEdge& edge : state.edges) {
      if (is_leaf(edge)) leaf_into[edge.target] = edge;
    }
  }
  Positions positions;
  std::map<StateId, std::uint32_t> position_of;
  for (const auto& [state, leaf] : leaf_into) {
    const auto position = static_cast<std::uint32_t>(positions.leaves.size());
    position_of[state] = position;
    positions.leaves.push_back({leaf.kind, position + 1, leaf.bytes});
  }

  // Lists the leaves that can come next, and tells whether the end can.
  const auto look_from = [&](StateId from, std::vector<std::uint32_t>& leaves) {
    bool can_end = false;
    for (const StateId state : reference::closure(nfa, {{from}}, false, budget)) {
      can_end = can_end || nfa.states[state].label != rejecting;
      for (const NfaEdge& edge : nfa.states[state].edges) {
        if (is_leaf(edge)) leaves.push_back(position_of.at(edge.target));
      }
    }
    std::ranges::sort(leaves);
    return can_end;
  };
  positions.empty = look_from(nfa.starts.front(), positions.first);
  for (const auto& [state, position] : position_of) {
    if (look_from(state, positions.next.emplace_back())) positions.last.push_back(position);
  }
  return positions;
}

Mismatch wrong_attribute(const std::string& name, const std::vector<std::uint32_t>& expected,
                         const std::vector<std::uint32_t>& got) {
  return {fmt::format("{} = {{{}}}", name, fmt::join(expected, ", ")),
          fmt::format("{} = {{{}}}", name, fmt::join(got, ", "))};
}

Difference compare_removal(const Dfa& language, const Nfa& nfa, const Nfa& got, Budget& budget) {
  if (count_edges(got, [](const NfaEdge& edge) { return edge.kind != Kind::bytes; }) > 0) {
    return Mismatch{"only edges that read a byte", "an ε move or an anchor"};
  }
  const bool has_anchors = count_edges(nfa, [](const NfaEdge& edge) {
                             return edge.kind == Kind::text_start || edge.kind == Kind::text_end;
                           }) > 0;
  const std::size_t states = nfa.states.size() + (has_anchors ? 1 : 0);
  if (got.states.size() != states) {
    return Mismatch{counted(states, "state"), counted(got.states.size(), "state")};
  }
  return compare_languages(language, got, budget);
}

Outcome removal_agrees(const RegexCase& sample, const RegularConstructions& engine,
                       optimized::Closure closure, Budget& budget) {
  const Dfa language = reference::minimal_dfa(sample.pattern, budget);
  const auto compare = [&](const Nfa& nfa) {
    return compare_removal(language, nfa, engine.without_epsilon(nfa, closure, budget), budget);
  };
  Difference difference = compare(reference::thompson_nfa(sample.pattern, budget));
  if (!difference) {
    difference = in_context("from the dot NFA", compare(engine.dot_nfa(sample.pattern, budget)));
  }
  return between_engines(difference);
}

}  // namespace

Outcome dot_nfa_agrees(const RegexCase& sample, const RegularConstructions& engine,
                       Budget& budget) {
  const Nfa got = engine.dot_nfa(sample.pattern, budget);
  const Dfa language = reference::minimal_dfa(sample.pattern, budget);
  if (Difference wrong = compare_languages(language, got, budget)) return between_engines(wrong);

  const std::size_t finals = got.states.size() - static_cast<std::size_t>(std::ranges::count(
                                                     got.states, rejecting, &NfaState::label));
  if (got.starts != std::vector<StateId>{0} || finals != 1 || got.states.size() < 2 ||
      got.states[1].label != 0) {
    return Mismatch{"the one start 0 and the one final state 1", "other starts or final states"};
  }
  const std::size_t leaves = count_edges(reference::thompson_nfa(sample.pattern, budget), is_leaf);
  if (count_edges(got, is_leaf) != leaves) {
    return Mismatch{counted(leaves, "edge") + " for the leaves",
                    counted(count_edges(got, is_leaf), "edge")};
  }
  return Agree{};
}

Outcome closure_before_agrees(const RegexCase& sample, const RegularConstructions& engine,
                              Budget& budget) {
  return removal_agrees(sample, engine, optimized::Closure::before_letter, budget);
}

Outcome closure_after_agrees(const RegexCase& sample, const RegularConstructions& engine,
                             Budget& budget) {
  return removal_agrees(sample, engine, optimized::Closure::after_letter, budget);
}

Outcome berry_sethi_agrees(const RegexCase& sample, const RegularConstructions& engine,
                           Budget& budget) {
  const Positions expected = positions_by_paths(sample.pattern, budget);
  const Positions got = engine.berry_sethi(sample.pattern, budget);
  if (got.leaves != expected.leaves || got.next.size() != expected.next.size()) {
    return Mismatch{"the " + counted(expected.leaves.size(), "leaf", "leaves") + " from the left",
                    "other positions"};
  }
  if (got.empty != expected.empty) {
    return expected.empty ? Mismatch{"empty", "not empty"} : Mismatch{"not empty", "empty"};
  }
  if (got.first != expected.first) return wrong_attribute("first", expected.first, got.first);
  if (got.last != expected.last) return wrong_attribute("last", expected.last, got.last);
  for (std::size_t p = 0; p < expected.next.size(); ++p) {
    if (got.next[p] != expected.next[p]) {
      return wrong_attribute("next(" + std::to_string(p) + ")", expected.next[p], got.next[p]);
    }
  }
  return Agree{};
}

Outcome glushkov_agrees(const RegexCase& sample, const RegularConstructions& engine,
                        Budget& budget) {
  const Nfa got = engine.glushkov_nfa(sample.pattern, budget);
  const std::vector<NfaEdge> leaves = positions_by_paths(sample.pattern, budget).leaves;
  if (got.states.size() != leaves.size() + 1) {
    return Mismatch{counted(leaves.size() + 1, "state"), counted(got.states.size(), "state")};
  }
  const auto is_stray = [&](const NfaEdge& edge) {
    return edge.target == 0 || edge.target > leaves.size() || edge != leaves[edge.target - 1];
  };
  if (count_edges(got, is_stray) > 0) {
    return Mismatch{"each edge reads the leaf of its target", "another edge"};
  }
  const Dfa language = reference::minimal_dfa(sample.pattern, budget);
  return between_engines(compare_languages(language, got, budget));
}

}  // namespace parsecheck
