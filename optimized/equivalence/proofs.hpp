#pragma once

#include <optional>

#include "model/budget.hpp"
#include "model/lr_table.hpp"

// Ways to prove that two grammars over one alphabet have the same language. A proof that fails does
// not show that they differ. Only are_bisimilar takes precedence into account.
namespace parsecheck::optimized {

// Whether the rules are the same up to order and renaming. As in minimizing a DFA, the nonterminals
// are split into classes until the members of a class have the same right sides, up to classes.
// The proof holds if the two start symbols are still in one class.
bool have_same_rules(const Grammar& first, const Grammar& second, Budget& budget);

// Whether each rule A → α of either grammar is a derivation A ⇒* α in the other. Nonterminals are
// paired by name.
bool derive_each_others_rules(const Grammar& first, const Grammar& second, Budget& budget);

struct EquationsCompared {
  bool equal = false;
  bool regular = false;        // no nonterminal was left, so the answer is exact
  std::optional<Word> word{};  // if regular and not equal, a shortest word in just one
};

// Reads the rules as equations with regular right sides, and eliminates nonterminals until the two
// systems are the same. Every step keeps the least solution.
EquationsCompared compare_equations(const Grammar& first, const Grammar& second, Budget& budget);

// Whether each table can match every move of the other, on all words without a `barred` terminal.
bool are_bisimilar(const Grammar& first, const LrTable& first_table, const Grammar& second,
                   const LrTable& second_table, const Word& barred, Budget& budget);

}  // namespace parsecheck::optimized
