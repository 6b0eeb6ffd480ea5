#include "optimized/regex/sparse_dfa.hpp"

#include <utility>

#include "optimized/regex/automata.hpp"
#include "optimized/regex/subsets.hpp"

namespace parsecheck::optimized {

SparseDfa to_sparse(const Dfa& dfa, Budget& budget) {
  budget.spend(128 + dfa.targets.size());
  if (dfa.targets.size() > INT32_MAX) throw OutOfBudget();
  SparseDfa sparse{.labels = dfa.labels};
  std::vector<std::uint8_t> columns;  // by new class
  std::array<std::uint8_t, 256> class_of_column{};
  ByteSet seen;
  for (unsigned byte = 0; byte < 256; ++byte) {
    const std::uint8_t column = dfa.class_of[byte];
    if (!seen.contains(column)) {
      seen.insert(column);
      columns.push_back(column);
      class_of_column[column] = sparse.class_count++;
    }
    sparse.class_of[byte] = class_of_column[column];
  }
  for (std::size_t row = 0; row < dfa.targets.size(); row += dfa.class_count) {
    for (std::uint32_t byte_class = 0; byte_class < columns.size(); ++byte_class) {
      const StateId target = dfa.targets[row + columns[byte_class]];
      if (target != Dfa::dead) sparse.moves.push({byte_class, target});
    }
    sparse.moves.end_row();
  }
  return sparse;
}

Dfa to_dense(const SparseDfa& sparse, Budget& budget) {
  const std::size_t size = sparse.labels.size() * sparse.class_count;
  budget.spend(size);
  Dfa dfa{sparse.class_of, sparse.class_count, std::vector(size, Dfa::dead), sparse.labels};
  for (std::size_t state = 0; state < sparse.labels.size(); ++state) {
    for (const auto [byte_class, target] : sparse.moves[state]) {
      dfa.targets[state * dfa.class_count + byte_class] = target;
    }
  }
  return dfa;
}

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
