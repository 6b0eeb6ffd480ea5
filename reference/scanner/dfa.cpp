#include "reference/scanner/scanner.hpp"

#include "reference/regex/regex.hpp"

namespace parsecheck::reference {
namespace {

// Copies `part` into `whole`, without its labels. Returns the number of the copy's first state.
StateId append(Nfa& whole, const Nfa& part) {
  const auto offset = static_cast<StateId>(whole.states.size());
  for (NfaState state : part.states) {
    for (NfaEdge& edge : state.edges) edge.target += offset;
    state.label = rejecting;
    whole.states.push_back(std::move(state));
  }
  return offset;
}

// A token must not be empty. So the pattern is copied twice: reading a byte leads from the first
// copy into the second, and only the second can go on to accept.
void add_rule(Nfa& nfa, const ScannerRule& rule, Label label, Budget& budget) {
  const Nfa pattern = thompson_nfa(rule.pattern, budget);
  const Nfa context = thompson_nfa(rule.trailing.value_or(Regex{}), budget);
  const StateId before = append(nfa, pattern);
  const StateId after = append(nfa, pattern);
  const StateId trailing = append(nfa, context);

  nfa.starts.push_back(before + pattern.starts.front());
  for (StateId state = 0; state < pattern.states.size(); ++state) {
    for (NfaEdge& edge : nfa.states[before + state].edges) {
      if (edge.kind == NfaEdge::Kind::bytes) edge.target += after - before;
    }
    if (pattern.states[state].label != rejecting) {
      nfa.states[after + state].edges.push_back({.target = trailing + context.starts.front()});
    }
  }
  for (StateId state = 0; state < context.states.size(); ++state) {
    if (context.states[state].label != rejecting) nfa.states[trailing + state].label = label;
  }
}

}  // namespace

Dfa scanner_dfa(const Scanner& scanner, Condition condition, bool at_line_start, Budget& budget) {
  Nfa nfa;
  for (Label number = 0; number < scanner.rules.size(); ++number) {
    const ScannerRule& rule = scanner.rules[number];
    if (std::ranges::count(rule.conditions, condition) == 0) continue;
    if (rule.line_start && !at_line_start) continue;
    add_rule(nfa, rule, number, budget);
  }
  return minimize(subset_dfa(nfa, budget), budget);
}

}  // namespace parsecheck::reference
