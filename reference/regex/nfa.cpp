#include "reference/regex/regex.hpp"

namespace parsecheck::reference {
namespace {

using Kind = NfaEdge::Kind;

struct Thompson {
  Budget& budget;
  Nfa nfa{};

  StateId new_state() {
    budget.spend(16);
    nfa.states.emplace_back();
    return static_cast<StateId>(nfa.states.size() - 1);
  }

  void link(StateId from, StateId to) { nfa.states[from].edges.push_back({Kind::epsilon, to}); }

  StateId step(StateId from, Kind kind, const ByteSet& bytes = {}) {
    const StateId to = new_state();
    nfa.states[from].edges.push_back({kind, to, bytes});
    return to;
  }

  // Adds paths that start at `from` and spell the regex, and returns the state where they end. No
  // path leads back to `from`.
  StateId add(const Regex& regex, StateId from) {
    switch (regex.kind) {
      case Regex::Kind::bytes:
        return step(from, Kind::bytes, regex.bytes);
      case Regex::Kind::text_start:
        return step(from, Kind::text_start);
      case Regex::Kind::text_end:
        return step(from, Kind::text_end);
      default:
        throw std::logic_error("not a pattern over bytes");
      case Regex::Kind::sequence:
        for (const Regex& part : regex.parts) from = add(part, from);
        return step(from, Kind::epsilon);
      case Regex::Kind::choice: {
        const StateId end = new_state();
        for (const Regex& part : regex.parts) link(add(part, from), end);
        return end;
      }
      case Regex::Kind::repeat:
        break;
    }
    return add_repeat(regex.parts.front(), regex.min, regex.max, from);
  }

  StateId add_repeat(const Regex& part, std::uint32_t min, std::uint32_t max, StateId from) {
    const StateId end = new_state();
    if (max == Regex::unbounded) {
      if (min == 0) link(from, end);
      for (std::uint32_t count = 1; count < min; ++count) from = add(part, from);
      const StateId again = step(from, Kind::epsilon);
      from = add(part, again);
      link(from, again);
    } else {
      for (std::uint32_t count = 0; count < max; ++count) {
        if (count >= min) link(from, end);
        from = add(part, from);
      }
    }
    link(from, end);
    return end;
  }
};

}  // namespace

Nfa thompson_nfa(const Regex& regex, Budget& budget) {
  Thompson builder{budget};
  const StateId start = builder.new_state();
  const StateId end = builder.add(regex, start);
  builder.nfa.starts = {start};
  builder.nfa.states[end].label = 0;
  return std::move(builder.nfa);
}

NfaRun start_run(const Nfa& nfa) { return {{nfa.starts.begin(), nfa.starts.end()}, true}; }

std::set<StateId> closure(const Nfa& nfa, const NfaRun& run, bool at_end, Budget& budget) {
  std::set<StateId> reached = run.states;
  std::vector<StateId> pending(reached.begin(), reached.end());
  while (!pending.empty()) {
    const NfaState& state = nfa.states.at(pending.back());
    pending.pop_back();
    budget.spend(6 + state.edges.size());
    for (const NfaEdge& edge : state.edges) {
      const bool open = edge.kind == Kind::epsilon ||
                        (edge.kind == Kind::text_start && run.at_start) ||
                        (edge.kind == Kind::text_end && at_end);
      if (open && reached.insert(edge.target).second) pending.push_back(edge.target);
    }
  }
  return reached;
}

NfaRun advance(const Nfa& nfa, const NfaRun& run, std::uint8_t byte, Budget& budget) {
  NfaRun next;
  for (const StateId state : closure(nfa, run, false, budget)) {
    for (const NfaEdge& edge : nfa.states[state].edges) {
      if (edge.kind == Kind::bytes && edge.bytes.contains(byte)) next.states.insert(edge.target);
    }
  }
  return next;
}

Label final_label(const Nfa& nfa, const NfaRun& run, Budget& budget) {
  Label least = rejecting;
  for (const StateId state : closure(nfa, run, true, budget)) {
    least = std::min(least, nfa.states[state].label);
  }
  return least;
}

Label label_of(const Nfa& nfa, std::string_view text, Budget& budget) {
  NfaRun run = start_run(nfa);
  for (const char byte : text) run = advance(nfa, run, static_cast<std::uint8_t>(byte), budget);
  return final_label(nfa, run, budget);
}

}  // namespace parsecheck::reference
