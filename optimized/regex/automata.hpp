#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "model/automaton.hpp"
#include "model/budget.hpp"

namespace parsecheck::optimized {

// An NFA with a state for the dot before and after each subexpression: 0 is •r, and 1 is r•, which
// accepts with label 0. Counted repeats are unrolled: r{2,4} is rr(r(r)?)?, r{2,} is rr+, and r{0}
// is ε.
Nfa dot_nfa(const Regex& regex, Budget& budget);

// Where the ε closure goes. With ε*a more states accept, and with aε* more states are starts.
enum class Closure { before_letter, after_letter };

// An NFA with only byte edges that gives each text the same label. The states keep their numbers.
// If there are anchors, one more start state stands for the start of the text.
Nfa without_epsilon(const Nfa& nfa, Closure closure, Budget& budget);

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

// The subset construction over classes of bytes, for any NFA. Sets that differ only in states that
// neither read a byte nor accept are one state, so there may be fewer than in the textbook's.
Dfa determinize(const Nfa& nfa, Budget& budget);

// The minimal DFA in canonical form: two results are == exactly when they give each text the same
// label. The byte classes are as coarse as possible and ordered by their least bytes. The states
// are numbered breadth first, by ascending class. The empty language gives Dfa{}.
Dfa minimize(Dfa dfa, Budget& budget);

// As minimize(determinize(dot_nfa(regex))), by a faster route. Its label is 0.
Dfa minimal_dfa(const Regex& regex, Budget& budget);

// Operations on plain languages: any label but `rejecting` accepts, and results have label 0.
enum class SetOperation { intersection, union_, difference, symmetric_difference };

// The reachable pairs of states; not minimal.
Dfa product(const Dfa& left, const Dfa& right, SetOperation operation, Budget& budget);
Dfa complement(const Dfa& dfa, Budget& budget);

// Each of these gives the first of the shortest witnesses, or nothing if there is none. The order
// of bytes is a-z, A-Z, 0-9, the rest of '!' to '~', the space, and then all others, ascending.

// A word of the language, or nothing if it is empty.
std::optional<std::string> shortest_word(const Dfa& dfa, Budget& budget);
// A word of `left` that `right` lacks, or nothing if left ⊆ right.
std::optional<std::string> inclusion_witness(const Dfa& left, const Dfa& right, Budget& budget);
// A word of exactly one of the two, or nothing if they are equal.
std::optional<std::string> equivalence_witness(const Dfa& left, const Dfa& right, Budget& budget);
// Builds no more of the two DFAs than it needs, so a short witness is found however large they are.
std::optional<std::string> equivalence_witness(const Regex& left, const Regex& right,
                                               Budget& budget);

// A DFA's transitions, compressed by character classes and row displacement: the rows lie over one
// another in one array, each shifted until its live entries fall into the others' gaps.
struct PackedTable {
  struct Entry {
    StateId owner = Dfa::dead;
    StateId target = Dfa::dead;
  };

  std::array<std::uint8_t, 256> class_of{};
  std::vector<std::size_t> displacements{};  // by state
  std::vector<Entry> entries{};

  // As Dfa::next.
  StateId next(StateId state, std::uint8_t byte) const {
    if (state == Dfa::dead) return Dfa::dead;
    const Entry& entry = entries[displacements[state] + class_of[byte]];
    return entry.owner == state ? entry.target : Dfa::dead;
  }
};

PackedTable pack_table(const Dfa& dfa, Budget& budget);

}  // namespace parsecheck::optimized
