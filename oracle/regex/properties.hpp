#pragma once

#include "model/regex.hpp"
#include "oracle/outcome.hpp"
#include "oracle/regex/constructions.hpp"

namespace parsecheck {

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
// Holds an engine, which in a campaign is the reference, to the set of words and to Thompson's NFA.
Outcome definitions_agree(const RegexCase&, const RegularEngine&, Budget&);

}  // namespace parsecheck
