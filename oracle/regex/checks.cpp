#include "oracle/regex/regex.hpp"

#include "oracle/regex/properties.hpp"
#include "oracle/runaway.hpp"

namespace parsecheck {

std::vector<Check> regex_checks() {
  const Rivals<RegularEngine> regexes{optimized_regular_engine(), reference_regular_engine()};
  const RegularConstructions& automata = regular_constructions();
  return {
      make_check("regular/reference", "the reference's words, spans, NFA and DFA",
                 definitions_agree, reference_regular_engine()),
      make_check("regular/pattern-text", "a written pattern reads back", pattern_text_agrees,
                 automata),
      make_check("regular/dot-nfa", "ε-NFA of dot positions", dot_nfa_agrees, automata),
      make_check("regular/closure-before", "ε moves removed as ε*a", closure_before_agrees,
                 automata),
      make_check("regular/closure-after", "ε moves removed as aε*", closure_after_agrees, automata),
      make_check("regular/berry-sethi", "empty, first, next, last", berry_sethi_agrees, automata),
      make_check("regular/glushkov", "one state for each position", glushkov_agrees, automata),
      make_check("regular/subset", "subset construction", subset_agrees, automata),
      make_check("regular/hopcroft", "canonical minimization", hopcroft_agrees, automata),
      make_check("regular/minimal", "minimal DFA of `regex`", minimal_dfas_agree, regexes),
      make_check("regular/packed-table", "row displacement", packed_table_agrees, automata),
      make_check("regular/product", "intersection, union, differences", products_agree, automata),
      make_check("regular/complement", "complement of a DFA", complement_agrees, automata),
      make_check("regular/emptiness", "shortest accepted word", emptiness_agrees, automata),
      make_check("regular/inclusion", "verdict and shortest witness", inclusion_agrees, automata),
      make_check("regular/equivalence", "verdict and shortest witness", equivalence_agrees,
                 automata),
      make_check("regular/equal", "witness of `regex --equal`", differences_agree, regexes),
      make_check("regular/lazy-dfa", "whole-text matches", full_matches_agree, regexes),
      make_check("regular/search", "leftmost longest matches", searches_agree, regexes),
      make_check("regular/small-cache", "matches across flushes", small_caches_agree, automata),
  };
}

}  // namespace parsecheck
