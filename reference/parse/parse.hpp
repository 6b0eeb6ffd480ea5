#pragma once

#include <optional>
#include <vector>

#include "model/budget.hpp"
#include "model/derivation.hpp"
#include "model/lr_table.hpp"
#include "model/sets.hpp"
#include "model/tree.hpp"

namespace parsecheck::reference {

// Parses with any grammar, and ignores precedence.
WordParser chart_parser(const Grammar& grammar, Budget& budget);

// Follows every run of the method's table with k = 1, after precedence. It takes linear time if no
// conflict is left.
WordParser table_parser(const Grammar& grammar, LrMethod method, Budget& budget);

// The table in which a shift wins each conflict, or else the earliest rule.
LrTable settled_as_yacc(LrTable table);
// Runs the LALR(1) table that is settled so.
WordParser yacc_parser(const Grammar& grammar, Budget& budget);

// The parser that defines a grammar's language: `table_parser` with LALR(1) if the grammar declares
// precedence, and `chart_parser` otherwise.
WordParser parser(const Grammar& grammar, Budget& budget);

// Cocke, Younger and Kasami's table for any grammar. It ignores precedence, and a rejection has no
// error position.
WordParser cyk_parser(const Grammar& grammar, Budget& budget);

// Follows every run of a table with k ≤ 1, which may have conflicts.
ParseResult parse_all_runs(const Grammar& grammar, const LrTable& table, const Word& word,
                           std::size_t max_trees, Budget& budget);

// {w | S ⇒* w, |w| ≤ max_length}. Ignores precedence.
WordSet words_up_to(const Grammar& grammar, std::size_t max_length, Budget& budget);

// The leaves of the tree. Nothing if its rules are not a whole leftmost derivation from the start.
std::optional<Word> yield(const Grammar& grammar, const Tree& tree);

// Whether a node of this well-formed tree has the symbol and the span of one of its ancestors.
bool repeats_on_a_path(const Grammar& grammar, const Tree& tree);

// The tree with these rules in postorder, as an LR parser reduces them. Nothing if they do not form
// one tree of the start symbol.
std::optional<Tree> tree_of_reductions(const Grammar& grammar,
                                       const std::vector<RuleId>& reductions);

// One step: uAβ ⇒lm uαβ, or βAu ⇒rm βαu, by the rule A → α. Nothing if A is not at that side.
std::optional<Word> rewrite(const Grammar& grammar, Word form, RuleId rule, Side side);

// Every S ⇒* w of at most `max_steps` steps.
Derivations derivations(const Grammar& grammar, Side side, std::size_t max_steps, Budget& budget);

// The one tree that has this derivation. Nothing if it does not lead from S to a sentence.
std::optional<Tree> tree_of(const Grammar& grammar, const Derivation& derivation, Side side);

}  // namespace parsecheck::reference
