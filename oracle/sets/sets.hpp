#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/budget.hpp"
#include "model/grammar.hpp"
#include "model/inequalities.hpp"
#include "model/sets.hpp"
#include "oracle/difference.hpp"
#include "oracle/outcome.hpp"
#include "oracle/parser/engine.hpp"

namespace parsecheck {

Difference compare_symbol_facts(const Grammar& grammar, const SymbolFacts& expected,
                                const SymbolFacts& got);

// `name` is what to call the set, such as "First_2(E)". Large sets are shown by one word.
Difference compare_words(const Grammar& grammar, const std::string& name, const WordSet& expected,
                         const WordSet& got);

// `function` is "First" or "Follow".
Difference compare_word_sets(const Grammar& grammar, std::string_view function, std::size_t k,
                             const WordSets& expected, const WordSets& got);

// Both must find the same kinds of left recursion. The cycles may differ, but those of `got` must
// be valid.
Difference compare_left_recursion(const Grammar& grammar, const LeftRecursion& expected,
                                  const LeftRecursion& got);

// Whether the grammar is in a class such as "LALR(1)".
Difference compare_verdicts(const std::string& grammar_class, bool expected, bool got);

// Each compares one answer of the engine with the reference's.
Outcome symbols_agree(const GrammarCase&, const GrammarEngine&, Budget&);
Outcome first_sets_agree(const GrammarCase&, const GrammarEngine&, Budget&);
Outcome follow_sets_agree(const GrammarCase&, const GrammarEngine&, Budget&);
Outcome left_recursion_agrees(const GrammarCase&, const GrammarEngine&, Budget&);

// The solvers that are compared with Kleene iteration.
struct InequalitySolvers {
  Solution (*round_robin)(const InequalitySystem&, Budget&);
  Solution (*worklist)(const InequalitySystem&, Budget&);
  std::optional<Solution> (*components)(const InequalitySystem&, Budget&);
};

const InequalitySolvers& inequality_solvers();

// All solvers find the least solution. The systems are built from the grammar, so that they shrink
// with it. One of them defines First_1, and its solution must also equal the First sets.
Outcome least_solutions_agree(const GrammarCase&, const InequalitySolvers&, Budget&);

}  // namespace parsecheck
