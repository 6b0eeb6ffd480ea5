#pragma once

#include <optional>

#include "model/budget.hpp"
#include "model/derivation.hpp"
#include "model/lr_table.hpp"
#include "model/parse_run.hpp"
#include "model/pda.hpp"
#include "model/sets.hpp"
#include "model/tree.hpp"
#include "optimized/lr/parse_table.hpp"
#include "optimized/rule_index.hpp"

namespace parsecheck::optimized {

// The fastest parser that suits the grammar. Precedence is honoured through the LALR(1) table.
WordParser parser(const Grammar& grammar, Budget& budget);

// Earley's algorithm, which ignores precedence.
WordParser chart_parser(const Grammar& grammar, Budget& budget);

// Follows every run of the method's table with one token of lookahead, after precedence.
WordParser table_parser(const Grammar& grammar, LrMethod method, Budget& budget);

// Runs the LALR(1) table, in which a shift wins each conflict, or else the earliest rule.
WordParser yacc_parser(const Grammar& grammar, Budget& budget);

// Earley's algorithm, with Aycock and Horspool's treatment of ε and Leo's of right recursion. The
// index must keep only useful rules, so that every item leads on to a sentence.
ParseResult earley_parse(const RuleIndex& rules, const Word& word, std::size_t max_trees,
                         Budget& budget, ParseLog log = {});

// Follows every run of the table at once, on a graph-structured stack, in cubic time at worst.
ParseResult glr_parse(const ParseTable& table, const Word& word, std::size_t max_trees,
                      Budget& budget, ParseLog log = {});

// Cocke, Younger and Kasami's algorithm for any grammar, with the trees of the grammar as written.
// It ignores precedence, and a rejection has no error position.
ParseResult cyk_parse(const RuleIndex& rules, const Word& word, std::size_t max_trees,
                      Budget& budget, ParseLog log = {});

WordParser cyk_parser(const Grammar& grammar, Budget& budget);

// The one derivation of this well-formed tree, in linear time.
Derivation derivation_of(const Grammar& grammar, const Tree& tree, Side side);

// Every S ⇒* w of at most `max_steps` steps, read off the trees with that many rules.
Derivations derivations(const Grammar& grammar, Side side, std::size_t max_steps, Budget& budget);

// {w | S ⇒* w, |w| ≤ max_length}. Ignores precedence.
WordSet words_up_to(const Grammar& grammar, std::size_t max_length, Budget& budget);

// An accepting run with the fewest moves, or nothing if there is none. It decides every PDA, also
// one whose stack is unbounded, by a table that is cubic in the word's length at worst.
std::optional<PdaRun> accepting_run(const Pda& pda, const Word& word, Budget& budget);

// Nothing if the PDA is deterministic.
std::optional<PdaConflict> find_conflict(const Pda& pda, Budget& budget);

}  // namespace parsecheck::optimized
