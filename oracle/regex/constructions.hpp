#pragma once

#include "formats/text/source.hpp"
#include "optimized/regex/automata.hpp"
#include "oracle/regex/engine.hpp"

namespace parsecheck {

// The constructions that have no twin in the reference, and are judged by what their results mean.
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

}  // namespace parsecheck
