// The textbook constructions on NFAs: from a regex to an NFA with ε edges, and the removal of those
// edges. An anchor is an ε edge that may be taken only at its end of the text.

#include <algorithm>
#include <utility>

#include "optimized/regex/automata.hpp"

namespace parsecheck::optimized {
namespace {

using Kind = NfaEdge::Kind;
constexpr std::uint64_t edge_cost = 12;

class DotBuilder {
 public:
  struct Dots {
    StateId before;
    StateId after;
  };

  DotBuilder(Nfa& nfa, Budget& budget) : nfa_(nfa), budget_(budget) {}

  Dots add(const Regex& regex) {
    budget_.spend(16);
    const auto before = static_cast<StateId>(nfa_.states.size());
    const StateId after = before + 1;
    nfa_.states.resize(nfa_.states.size() + 2);
    StateId at = before;
    switch (regex.kind) {
      case Regex::Kind::bytes:
        link(before, after, Kind::bytes, regex.bytes);
        break;
      case Regex::Kind::text_start:
        link(before, after, Kind::text_start);
        break;
      case Regex::Kind::text_end:
        link(before, after, Kind::text_end);
        break;
      default:
        throw std::logic_error("not a pattern over bytes");
      case Regex::Kind::sequence:
        for (const Regex& part : regex.parts) at = add_after(at, part).after;
        link(at, after);
        break;
      case Regex::Kind::choice:
        for (const Regex& part : regex.parts) link(add_after(before, part).after, after);
        break;
      case Regex::Kind::repeat: {
        const bool loops = regex.max == Regex::unbounded;
        const std::uint32_t copies = loops ? std::max(regex.min, 1U) : regex.max;
        for (std::uint32_t done = 0; done < copies; ++done) {
          if (done >= regex.min) link(at, after);
          const Dots copy = add_after(at, regex.parts[0]);
          if (loops && done + 1 == copies) link(copy.after, copy.before);
          at = copy.after;
        }
        link(at, after);
      }
    }
    return {before, after};
  }

 private:
  Dots add_after(StateId from, const Regex& regex) {
    const Dots dots = add(regex);
    link(from, dots.before);
    return dots;
  }

  void link(StateId from, StateId to, Kind kind = Kind::epsilon, const ByteSet& bytes = {}) {
    budget_.spend(edge_cost);
    nfa_.states[from].edges.push_back({kind, to, bytes});
  }

  Nfa& nfa_;
  Budget& budget_;
};

struct Place {
  bool at_start = false;
  bool at_end = false;

  bool opens(Kind kind) const {
    return kind == Kind::epsilon || (kind == Kind::text_start && at_start) ||
           (kind == Kind::text_end && at_end);
  }
};

class EpsilonRemover {
 public:
  EpsilonRemover(const Nfa& nfa, Budget& budget)
      : nfa_(nfa), budget_(budget), seen_(nfa.states.size()) {}

  std::vector<StateId> closure(const std::vector<StateId>& seeds, Place place) {
    std::vector<StateId> found;
    const auto reach = [&](StateId state) {
      if (seen_[state]) return;
      seen_[state] = true;
      found.push_back(state);
    };
    for (const StateId seed : seeds) reach(seed);
    for (std::size_t done = 0; done < found.size(); ++done) {
      const std::vector<NfaEdge>& edges = nfa_.states[found[done]].edges;
      budget_.spend(4 + edges.size());
      for (const NfaEdge& edge : edges) {
        if (place.opens(edge.kind)) reach(edge.target);
      }
    }
    for (const StateId state : found) seen_[state] = false;
    std::ranges::sort(found);
    return found;
  }

  // The label of a text that ends in these states.
  Label final_label(const std::vector<StateId>& seeds, bool at_start) {
    Label label = rejecting;
    for (const StateId state : closure(seeds, {at_start, true})) {
      label = std::min(label, nfa_.states[state].label);
    }
    return label;
  }

  NfaState close_before(const std::vector<StateId>& seeds, bool at_start) {
    NfaState result{.label = final_label(seeds, at_start)};
    for (const StateId state : closure(seeds, {at_start, false})) {
      for (const NfaEdge& edge : nfa_.states[state].edges) {
        if (edge.kind == Kind::bytes) add_edge(result, edge.bytes, edge.target);
      }
    }
    return result;
  }

  NfaState close_after(const NfaState& state) {
    NfaState result{.label = state.label};
    for (const NfaEdge& edge : state.edges) {
      if (edge.kind == Kind::text_end) {
        result.label = std::min(result.label, final_label({edge.target}, false));
      } else if (edge.kind == Kind::bytes) {
        for (const StateId end : closure({edge.target}, {})) add_edge(result, edge.bytes, end);
      }
    }
    return result;
  }

 private:
  void add_edge(NfaState& state, const ByteSet& bytes, StateId target) {
    budget_.spend(edge_cost);
    state.edges.push_back({Kind::bytes, target, bytes});
  }

  const Nfa& nfa_;
  Budget& budget_;
  std::vector<bool> seen_;
};

bool has_anchor(const NfaState& state) {
  return std::ranges::any_of(state.edges, [](const NfaEdge& edge) {
    return edge.kind == Kind::text_start || edge.kind == Kind::text_end;
  });
}

}  // namespace

Nfa dot_nfa(const Regex& regex, Budget& budget) {
  Nfa nfa;
  const auto [before, after] = DotBuilder(nfa, budget).add(regex);
  nfa.starts = {before};
  nfa.states[after].label = 0;
  return nfa;
}

Nfa without_epsilon(const Nfa& nfa, Closure closure, Budget& budget) {
  const bool before = closure == Closure::before_letter;
  EpsilonRemover remover(nfa, budget);
  Nfa result{.starts = before ? nfa.starts : remover.closure(nfa.starts, {})};
  for (StateId state = 0; state < nfa.states.size(); ++state) {
    budget.spend(8);
    result.states.push_back(before ? remover.close_before({state}, false)
                                   : remover.close_after(nfa.states[state]));
  }
  if (std::ranges::none_of(nfa.states, has_anchor)) return result;

  NfaState text_start = remover.close_before(nfa.starts, true);
  result.starts.push_back(result.states.size());
  result.states.push_back(before ? std::move(text_start) : remover.close_after(text_start));
  return result;
}

}  // namespace parsecheck::optimized
