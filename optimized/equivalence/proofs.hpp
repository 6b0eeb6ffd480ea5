#pragma once

#include <optional>

#include "model/budget.hpp"
#include "model/lr_table.hpp"

// Ways to prove that two grammars over one alphabet have the same language. A proof that fails does
// not show that they differ. Only are_bisimilar takes precedence into account.
namespace parsecheck::optimized {

// What is to be proved: that the two languages are equal, or that the first is a part of the
// second.
enum class Relation : std::uint8_t { equal, included };

// Whether the rules are the same up to order and renaming. As in minimizing a DFA, the nonterminals
// are split into classes until the members of a class have the same right sides, up to classes.
// The proof holds if the two start symbols are still in one class.
bool have_same_rules(const Grammar& first, const Grammar& second, Budget& budget);

// Whether each rule A → α of either grammar is a derivation A ⇒* α in the other. For an inclusion,
// only the first grammar's rules need be. Nonterminals are paired by name.
bool derive_each_others_rules(const Grammar& first, const Grammar& second, Relation relation,
                              Budget& budget);

struct EquationsCompared {
  bool holds = false;
  bool regular = false;        // no nonterminal was left, so the answer is exact
  std::optional<Word> word{};  // if regular, a shortest word that refutes the relation
};

// Reads the rules as equations with regular right sides, and eliminates nonterminals until the two
// systems are the same. Every step keeps the least solution.
EquationsCompared compare_equations(const Grammar& first, const Grammar& second, Relation relation,
                                    Budget& budget);

struct TableMatch {
  Relation relation = Relation::equal;
  Word barred{};         // terminals that no word has
  bool by_name = false;  // a reduction is matched only by one to a nonterminal of the same name
};

// Whether each table can match every move of the other. For an inclusion, only the second must.
bool are_bisimilar(const Grammar& first, const LrTable& first_table, const Grammar& second,
                   const LrTable& second_table, const TableMatch& match, Budget& budget);

}  // namespace parsecheck::optimized
