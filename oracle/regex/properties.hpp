#pragma once

#include "formats/text/source.hpp"
#include "model/regex.hpp"
#include "optimized/regex/automata.hpp"
#include "oracle/outcome.hpp"
#include "oracle/regex/engine.hpp"

namespace parsecheck {

// The constructions that have no counterpart in the reference. They are judged by what their
// results mean, such as the language of an automaton.
struct RegularConstructions {
  Nfa (*dot_nfa)(const Regex&, Budget&);
  Nfa (*without_epsilon)(const Nfa&, optimized::Closure, Budget&);
  optimized::Positions (*berry_sethi)(const Regex&, Budget&);
  Nfa (*glushkov_nfa)(const Regex&, Budget&);

  Dfa (*determinize)(const Nfa&, Budget&);
  Dfa (*minimize)(Dfa, Budget&);
  TextMatcher (*lazy_matcher)(const Regex&, std::size_t cache_bytes, Budget&);
  optimized::PackedTable (*pack_table)(const Dfa&, Budget&);

  Dfa (*product)(const Dfa&, const Dfa&, optimized::SetOperation, Budget&);
  Dfa (*complement)(const Dfa&, Budget&);
  std::optional<std::string> (*shortest_word)(const Dfa&, Budget&);
  std::optional<std::string> (*inclusion_witness)(const Dfa&, const Dfa&, Budget&);
  std::optional<std::string> (*equivalence_witness)(const Dfa&, const Dfa&, Budget&);

  std::string (*show_pattern)(const Regex&);
  Regex (*read_pattern)(const Source&);
};

const RegularConstructions& regular_constructions();

// nfa_properties.cpp
Outcome dot_nfa_agrees(const RegexCase&, const RegularConstructions&, Budget&);
Outcome closure_before_agrees(const RegexCase&, const RegularConstructions&, Budget&);
Outcome closure_after_agrees(const RegexCase&, const RegularConstructions&, Budget&);
Outcome berry_sethi_agrees(const RegexCase&, const RegularConstructions&, Budget&);
Outcome glushkov_agrees(const RegexCase&, const RegularConstructions&, Budget&);

// dfa_properties.cpp
Outcome subset_agrees(const RegexCase&, const RegularConstructions&, Budget&);
Outcome hopcroft_agrees(const RegexCase&, const RegularConstructions&, Budget&);
Outcome minimal_dfas_agree(const RegexCase&, const RegularEngine&, Budget&);
Outcome packed_table_agrees(const RegexCase&, const RegularConstructions&, Budget&);
Outcome products_agree(const RegexCase&, const RegularConstructions&, Budget&);
Outcome complement_agrees(const RegexCase&, const RegularConstructions&, Budget&);
Outcome emptiness_agrees(const RegexCase&, const RegularConstructions&, Budget&);
Outcome inclusion_agrees(const RegexCase&, const RegularConstructions&, Budget&);
Outcome equivalence_agrees(const RegexCase&, const RegularConstructions&, Budget&);
Outcome differences_agree(const RegexCase&, const RegularEngine&, Budget&);

// text_properties.cpp
Outcome full_matches_agree(const RegexCase&, const RegularEngine&, Budget&);
Outcome searches_agree(const RegexCase&, const RegularEngine&, Budget&);
Outcome small_caches_agree(const RegexCase&, const RegularConstructions&, Budget&);
Outcome pattern_text_agrees(const RegexCase&, const RegularConstructions&, Budget&);
// Checks an engine against the regex's set of words and against Thompson's NFA. A campaign uses
// this to check the reference itself.
Outcome definitions_agree(const RegexCase&, const RegularEngine&, Budget&);

}  // namespace parsecheck
