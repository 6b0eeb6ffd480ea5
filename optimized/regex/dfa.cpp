#include <utility>

#include "optimized/regex/automata.hpp"
#include "optimized/regex/sparse_dfa.hpp"
#include "optimized/regex/subsets.hpp"

namespace parsecheck::optimized {

Dfa determinize(const Nfa& nfa, Budget& budget) {
  Program program;
  const Program::Address entry = program.add_nfa(nfa, budget);
  return to_dense(determinize(Subsets(std::move(program)), {&entry, 1}, budget), budget);
}

Dfa minimize(Dfa dfa, Budget& budget) {
  const SparseDfa sparse = to_sparse(dfa, budget);
  dfa = {};  // free the dense table before minimizing
  return canonical_dfa(sparse, budget);
}

Dfa minimal_dfa(const Regex& regex, Budget& budget) {
  Program program;
  const Program::Address entry = program.add_whole(regex, Direction::forward, budget);
  Subsets subsets(std::move(program));
  if (std::optional<SubsetDfa> found = determinize_in_words(subsets, entry, budget)) {
    return found->has_fewest_states ? merge_classes(std::move(found->dfa), budget)
                                    : minimize(std::move(found->dfa), budget);
  }
  const SparseDfa dfa = determinize(std::move(subsets), {&entry, 1}, budget);
  return canonical_dfa(dfa, budget);
}

}  // namespace parsecheck::optimized
