#include "oracle/sets/sets.hpp"

#include "reference/sets/sets.hpp"

namespace parsecheck {

Outcome symbols_agree(const GrammarCase& sample, const GrammarEngine& engine, Budget& /*budget*/) {
  const SymbolFacts expected = reference::symbol_facts(sample.grammar);
  const SymbolFacts got = engine.symbol_facts(sample.grammar);
  return between_engines(compare_symbol_facts(sample.grammar, expected, got));
}

Outcome first_sets_agree(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget) {
  const WordSets expected = reference::first_sets(sample.grammar, sample.k, budget);
  const WordSets got = engine.first_sets(sample.grammar, sample.k, budget);
  return between_engines(compare_word_sets(sample.grammar, "First", sample.k, expected, got));
}

Outcome follow_sets_agree(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget) {
  const WordSets expected = reference::follow_sets(sample.grammar, sample.k, budget);
  const WordSets got = engine.follow_sets(sample.grammar, sample.k, budget);
  return between_engines(compare_word_sets(sample.grammar, "Follow", sample.k, expected, got));
}

Outcome left_recursion_agrees(const GrammarCase& sample, const GrammarEngine& engine,
                              Budget& budget) {
  const LeftRecursion expected = reference::left_recursion(sample.grammar, budget);
  const LeftRecursion got = engine.left_recursion(sample.grammar, budget);
  return between_engines(compare_left_recursion(sample.grammar, expected, got));
}

}  // namespace parsecheck
