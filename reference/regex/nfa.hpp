#pragma once

#include <set>
#include <string_view>

#include "model/automaton.hpp"
#include "model/budget.hpp"

namespace parsecheck::reference {

// Thompson's construction, with counted repeats written out: r{2,4} is rr(r(r)?)? and r{2,} is rr+.
// The states that the leaves lead to ascend from left to right. It accepts with label 0.
Nfa thompson_nfa(const Regex& regex, Budget& budget);

// Where an NFA may be after some text: every state that its last byte leads to, before ε moves.
struct NfaRun {
  std::set<StateId> states{};
  bool at_start = false;
  auto operator<=>(const NfaRun&) const = default;
};

NfaRun start_run(const Nfa& nfa);
// The states that ε moves and open anchors lead to.
std::set<StateId> closure(const Nfa& nfa, const NfaRun& run, bool at_end, Budget& budget);
NfaRun advance(const Nfa& nfa, const NfaRun& run, std::uint8_t byte, Budget& budget);
// The least label that the run reaches if the text ends here.
Label final_label(const Nfa& nfa, const NfaRun& run, Budget& budget);

Label label_of(const Nfa& nfa, std::string_view text, Budget& budget);

}  // namespace parsecheck::reference
