#pragma once

#include <optional>
#include <vector>

#include "fuzz/expression/grammar.hpp"
#include "fuzz/promise.hpp"
#include "fuzz/shrink_step.hpp"
#include "oracle/ebnf/ebnf.hpp"

// Makes and shrinks grammars with EBNF operators.
namespace parsecheck {

// generate.cpp: nothing there calls the optimized engine, because that is what a campaign tests.

// Every operator. Its letters are the terminals.
const AllowedNodes& ebnf_nodes();

// Without unreached rules, without a list of one part, and without a choice directly in a choice.
// The rules are named S, A, B, … and the terminals a, b, c, …
ExpressionGrammar in_normal_form(ExpressionGrammar grammar);

// The same language, with a new rule in place of each operator that is not listed.
ExpressionGrammar with_only(const OperatorNames& operators, ExpressionGrammar grammar);

// Has `rules` rules of about `size` nodes, and may have useless ones.
ExpressionGrammar random_ebnf(const OperatorNames& operators, std::size_t rules, std::uint32_t size,
                              std::uint32_t terminals, Random& random);
ExpressionGrammar mutated_ebnf(const ExpressionGrammar& grammar, const OperatorNames& operators,
                               Random& random);

// About `count` words, shortest first: the very short ones, random sentences, words in which one
// repeat has just enough or just too many rounds, and near misses.
std::vector<Word> ebnf_words(const ExpressionGrammar& grammar, std::size_t count, Random& random);

EbnfCase random_ebnf_case(Random& random, std::uint32_t scale);
EbnfCase mutated_ebnf_case(const EbnfCase& subject, Random& random);
EbnfCase crossed_case(const EbnfCase& host, const EbnfCase& donor, Random& random);

// Every grammar of one rule that is not recursive, up to renaming.
class EbnfEnumerator : public ExpressionEnumerator {
 public:
  EbnfEnumerator() : ExpressionEnumerator(ebnf_nodes(), 1) {}
  Case current() const override;
  ExpressionGrammar grammar() const;
};

// strategies.cpp: cases for a tool.

std::vector<Strategy> strategies_for(const EbnfClaims& claims, std::uint64_t seed);
// A user's grammar as it is, and its mutants.
std::vector<Strategy> strategies_around(const ExpressionGrammar& grammar, const EbnfClaims& claims);
// Adds words that cover every rule of the expansion to those of `ebnf_words`.
EbnfCase with_covering_words(ExpressionGrammar grammar, Random& random);

// shrink.cpp

// Also puts the grammar in normal form.
EbnfCase without_unused_terminals(EbnfCase subject);
std::vector<ShrinkStep> shrink_steps(const EbnfCase&);
std::vector<std::size_t> complexity(const EbnfCase& subject);
EbnfCase with_fresh_inputs(EbnfCase candidate, const EbnfCase& parent);
// The same case in plain rules. A defect that these show too has nothing to do with operators.
std::vector<Case> rewrites_of(const EbnfCase& subject);

}  // namespace parsecheck
