#include "oracle/regex/properties.hpp"

#include "tests/regex/regexes.hpp"

namespace parsecheck::tests {
namespace {

using Constructions = RegularConstructions;
using Witness = std::optional<std::string>;

template <class Engine>
const Engine& truthful() {
  if constexpr (std::is_same_v<Engine, RegularEngine>) {
    return reference_regular_engine();
  } else {
    return regular_constructions();
  }
}

// What a property says when `change` alters every answer of the engine's function `Member`.
template <auto Member, class Engine, class Change>
std::string shown_by(Outcome (*property)(const RegexCase&, const Engine&, Budget&),
                     const RegexCase& sample, Change /*change*/) {
  return exposed_lie(property, sample, truthful<Engine>(), [](Engine& engine) {
    [&]<class Result, class... Arguments>(Result (*&function)(Arguments...)) {
      function = [](Arguments... arguments) {
        Result result = (truthful<Engine>().*Member)(arguments...);
        Change{}(result);
        return result;
      };
    }(engine.*Member);
  });
}

RegexCase one(const std::string& text, std::vector<std::string> inputs = {}) {
  return {pattern(text), std::move(inputs)};
}
RegexCase two(const std::string& text, const std::string& other) {
  return {pattern(text), {}, pattern(other)};
}

const auto accept_at_once = [](Nfa& nfa) { nfa.states[nfa.starts[0]].label = 0; };
const auto add_state = [](Nfa& nfa) { nfa.states.emplace_back(); };
const auto add_loop = [](Nfa& nfa) { nfa.states[0].edges.emplace_back(); };
const auto flip_start = [](Dfa& dfa) { dfa.labels[0] = ~dfa.labels[0]; };
const auto add_row = [](Dfa& dfa) {
  dfa.labels.push_back(rejecting);
  dfa.targets.resize(dfa.targets.size() + dfa.class_count, Dfa::dead);
};
const auto lengthen = [](Witness& word) { word = word.value_or("") + "a"; };
const auto withhold = [](Witness& word) { word.reset(); };
const auto match_nothing = [](TextMatcher& matcher) {
  matcher = [](std::string_view, Budget&) { return TextMatch{}; };
};

TEST(RegularProperties, ExposeWrongDotNfas) {
  constexpr auto member = &Constructions::dot_nfa;
  EXPECT_EQ(shown_by<member>(dot_nfa_agrees, one("a"), accept_at_once), R"(reject "" | accept "")");
  EXPECT_EQ(shown_by<member>(dot_nfa_agrees, one("a?"), accept_at_once),
            "the one start 0 and the one final state 1 | other starts or final states");
  EXPECT_EQ(shown_by<member>(dot_nfa_agrees, one("a"), [](Nfa& nfa) { nfa.starts = {99}; }),
            "an NFA | a start or an edge without its state");
}

TEST(RegularProperties, ExposeWrongRemovalsOfEpsilon) {
  constexpr auto member = &Constructions::without_epsilon;
  for (const auto property : {closure_before_agrees, closure_after_agrees}) {
    EXPECT_EQ(shown_by<member>(property, one("a"), accept_at_once), R"(reject "" | accept "")");
    EXPECT_EQ(shown_by<member>(property, one("a"), add_state), "2 states | 3 states");
    EXPECT_EQ(shown_by<member>(property, one("^a*"), add_loop),
              "only edges that read a byte | an ε move or an anchor");
  }
}

TEST(RegularProperties, ExposeWrongAttributes) {
  const auto changed = [](auto change) {
    return shown_by<&Constructions::berry_sethi>(berry_sethi_agrees, one("(a|b)*a(a|b)"), change);
  };
  EXPECT_EQ(changed([](auto& got) { got.empty = true; }), "not empty | empty");
  EXPECT_EQ(changed([](auto& got) { got.first.pop_back(); }), "first = {0, 1, 2} | first = {0, 1}");
  EXPECT_EQ(changed([](auto& got) { got.last.clear(); }), "last = {3, 4} | last = {}");
  EXPECT_EQ(changed([](auto& got) { got.next[2] = {3}; }), "next(2) = {3, 4} | next(2) = {3}");
  EXPECT_EQ(changed([](auto& got) { got.leaves.pop_back(); }),
            "the 5 leaves from the left | other positions");
}

TEST(RegularProperties, ExposeWrongGlushkovAutomata) {
  constexpr auto member = &Constructions::glushkov_nfa;
  EXPECT_EQ(shown_by<member>(glushkov_agrees, one("a{2,}"), add_state), "3 states | 4 states");
  EXPECT_EQ(shown_by<member>(glushkov_agrees, one("a"), add_loop),
            "each edge reads the leaf of its target | another edge");
  EXPECT_EQ(shown_by<member>(glushkov_agrees, one("a"), accept_at_once),
            R"(reject "" | accept "")");
}

TEST(RegularProperties, ExposeWrongSubsetDfas) {
  constexpr auto member = &Constructions::determinize;
  EXPECT_EQ(shown_by<member>(subset_agrees, one("a*"), flip_start), R"(accept "" | reject "")");
  EXPECT_EQ(shown_by<member>(subset_agrees, one("a"), add_row), "at most 2 states | 3 states");
  EXPECT_EQ(shown_by<member>(subset_agrees, one("a"), [](Dfa& dfa) { dfa.targets[0] = 9; }),
            "a DFA | a table that points outside itself");
}

TEST(RegularProperties, ExposeWrongMinimalDfas) {
  constexpr auto member = &Constructions::minimize;
  const auto merge_labels = [](Dfa& dfa) { std::ranges::replace(dfa.labels, 1U, 0U); };
  EXPECT_EQ(shown_by<member>(hopcroft_agrees, one("a|b"), add_row),
            "the subset DFA: 2 states | 3 states");
  EXPECT_EQ(shown_by<member>(hopcroft_agrees, two("a", "b"), merge_labels),
            R"(with the other pattern as label 1: accept "b" with label 1 | accept "b")");

  const auto number_backwards = [](Dfa& dfa) {
    dfa.targets = {Dfa::dead, 2, Dfa::dead, Dfa::dead, Dfa::dead, 1};
    dfa.labels = {rejecting, 0, rejecting};
  };
  EXPECT_EQ(shown_by<&RegularEngine::minimal_dfa>(minimal_dfas_agree, one("aa"), number_backwards),
            "states numbered breadth first | another numbering");
  const auto add_class = [](Dfa& dfa) { dfa.class_count = 2; };
  EXPECT_EQ(shown_by<&RegularEngine::minimal_dfa>(minimal_dfas_agree, one("a^"), add_class),
            "the coarsest byte classes, in order | other classes");
}

TEST(RegularProperties, ExposeWrongPackedTables) {
  const auto changed = [](auto change) {
    return shown_by<&Constructions::pack_table>(packed_table_agrees, one("ab"), change);
  };
  EXPECT_EQ(changed([](auto& table) { table.class_of['a'] = table.class_of['b']; }),
            "state 0 on a goes to 1 | state 0 on a dies");
  EXPECT_EQ(changed([](auto& table) { table.entries.clear(); }),
            "a row for each state | a row outside the table");
}

TEST(RegularProperties, ExposeWrongOperations) {
  EXPECT_EQ(shown_by<&Constructions::product>(products_agree, two("a*", "b"), flip_start),
            R"(intersection: reject "" | accept "")");
  EXPECT_EQ(shown_by<&Constructions::complement>(complement_agrees, one("a"), flip_start),
            R"(accept "" | reject "")");
}

TEST(RegularProperties, ExposeWrongWitnesses) {
  EXPECT_EQ(shown_by<&Constructions::shortest_word>(emptiness_agrees, one("a+"), lengthen),
            R"(the witness "a" | the witness "aa")");
  EXPECT_EQ(
      shown_by<&Constructions::inclusion_witness>(inclusion_agrees, two("a", "a|b"), withhold),
      R"(operands swapped: the witness "b" | no witness)");
  EXPECT_EQ(shown_by<&Constructions::equivalence_witness>(equivalence_agrees, one("aba"), lengthen),
            R"(no witness | the witness "a")");
  EXPECT_EQ(shown_by<&RegularEngine::difference>(differences_agree, one("ab"), withhold),
            R"(the witness "ab" | no witness)");
}

TEST(RegularProperties, ExposeWrongMatches) {
  const RegexCase sample = one("a+", {"b", "baa", "a"});
  EXPECT_EQ(shown_by<&RegularEngine::matcher>(full_matches_agree, sample, match_nothing),
            R"(accept "a" | reject "a")");
  EXPECT_EQ(shown_by<&RegularEngine::matcher>(searches_agree, sample, match_nothing),
            "a match at 1-3 | no match");
  EXPECT_EQ(shown_by<&Constructions::lazy_matcher>(small_caches_agree, sample, match_nothing),
            "a cache of 0 bytes: a match at 1-3 | no match");
}

TEST(RegularProperties, NameTheInputThatShowsAMismatch) {
  RegularEngine liar = reference_regular_engine();
  liar.matcher = [](const Regex&, Budget& budget) {
    return reference_regular_engine().matcher(pattern("a"), budget);
  };
  Budget budget(ample_steps);
  const Outcome outcome = searches_agree(one("a+", {"b", "a", "aa"}), liar, budget);
  EXPECT_EQ(std::get<Mismatch>(outcome).input, 2U);
}

TEST(RegularProperties, ExposeWrongPatternTexts) {
  const auto changed = [](auto change) {
    return shown_by<&Constructions::show_pattern>(pattern_text_agrees, one("ab"), change);
  };
  EXPECT_EQ(changed([](std::string& text) { text += "?"; }),
            R"(written as ab?: reject "a" | accept "a")");
  EXPECT_EQ(changed([](std::string& text) { text += "\n"; }), R"(printable ASCII | "ab\n")");
  EXPECT_TRUE(changed([](std::string& text) { text += "("; }).starts_with("ab( can be read | "));
}

TEST(RegularProperties, ExposeAReferenceThatContradictsItself) {
  EXPECT_EQ(shown_by<&RegularEngine::minimal_dfa>(definitions_agree, one("a"), flip_start),
            R"(minimal DFA: reject "" | accept "")");
  EXPECT_EQ(shown_by<&RegularEngine::matcher>(definitions_agree, one("a", {"a"}), match_nothing),
            R"(spans: accept "a" | reject "a")");
}

}  // namespace
}  // namespace parsecheck::tests
