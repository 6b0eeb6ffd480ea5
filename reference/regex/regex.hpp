#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "model/automaton.hpp"
#include "model/budget.hpp"
#include "model/regex.hpp"

namespace parsecheck::reference {

// Which spans of one text a regex matches. Answers are kept by the regex's address, so the text
// and every regex asked about must outlive this.
class Spans {
 public:
  using Offsets = std::set<std::size_t>;

  Spans(std::string_view text, Budget& budget) : text_(text), budget_(budget) {}

  // Every `end` such that the regex matches [start, end).
  const Offsets& ends(const Regex& regex, std::size_t start);

 private:
  Offsets by_definition(const Regex& regex, std::size_t start);
  Offsets after(const Regex& regex, const Offsets& starts);
  Offsets after_repeat(const Regex& repeat, std::size_t start);

  std::string_view text_;
  Budget& budget_;
  std::map<const Regex*, std::map<std::size_t, Offsets>> known_;
};

// Whether the whole text is in the language.
bool matches(const Regex& regex, std::string_view text, Budget& budget);

// The longest of the matches that start first.
std::optional<Span> search(const Regex& regex, std::string_view text, Budget& budget);

// The words of the regex's language that are spelt in `alphabet` and no longer than `length`.
std::set<std::string> words_up_to(const Regex& regex, std::string_view alphabet, std::size_t length,
                                  Budget& budget);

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
// The states that can be reached by ε moves, and by the anchors that hold at this place.
std::set<StateId> closure(const Nfa& nfa, const NfaRun& run, bool at_end, Budget& budget);
NfaRun advance(const Nfa& nfa, const NfaRun& run, std::uint8_t byte, Budget& budget);
// The least label that the run reaches if the text ends here.
Label final_label(const Nfa& nfa, const NfaRun& run, Budget& budget);

Label label_of(const Nfa& nfa, std::string_view text, Budget& budget);

Label label_of(const Dfa& dfa, std::string_view text);

// The subset construction. A set of states has the least of their labels.
Dfa subset_dfa(const Nfa& nfa, Budget& budget);

// Moore's refinement. The result is canonical: its byte classes are the coarsest, numbered by their
// least bytes, and its states are numbered breadth first.
Dfa minimize(const Dfa& dfa, Budget& budget);

Dfa minimal_dfa(const Regex& regex, Budget& budget);

// The product automaton, in which a pair of states has the label `combine(left, right)`.
Dfa product(const Dfa& left, const Dfa& right, const std::function<Label(Label, Label)>& combine,
            Budget& budget);

// The first of the shortest accepted words. Bytes are ordered to be readable: a-z, A-Z, 0-9, the
// other visible ASCII characters, the space, and then the rest.
std::optional<std::string> shortest_word(const Dfa& dfa, Budget& budget);

// The first of the shortest words to which the two give different labels.
std::optional<std::string> shortest_difference(const Dfa& left, const Dfa& right, Budget& budget);

}  // namespace parsecheck::reference
