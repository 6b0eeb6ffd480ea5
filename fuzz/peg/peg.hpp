#pragma once

#include "fuzz/expression/grammar.hpp"
#include "fuzz/rotation.hpp"
#include "fuzz/shrink_step.hpp"
#include "oracle/peg/peg.hpp"

// Makes and shrinks parsing expression grammars, and the texts with which they are tested.
namespace parsecheck {

// Letters, "", any character, sequences, choices, ? * + and the predicates, and perhaps counts.
const AllowedNodes& allowed_in_pegs(bool counts);

Expression peg_literal(std::u32string_view text);
Expression peg_call(std::size_t rule);
// The rules are called S, A, B and so on. Those that S does not reach are left out.
ExpressionGrammar peg_of(std::vector<Expression> bodies);
std::size_t peg_size(const ExpressionGrammar& grammar);

// The shortest texts over the grammar's characters, and then sentences and near misses of up to
// `longest` characters. `highest` bounds the characters that the grammar does not name.
PegCase with_peg_texts(ExpressionGrammar grammar, Random& random, char32_t highest,
                       std::size_t longest = 12);
// Sentences in which one or two pieces are repeated about `times` times.
PegCase with_pumped_texts(ExpressionGrammar grammar, Random& random, char32_t highest,
                          std::size_t times);

// Every grammar of one or two rules, up to renaming of letters, by its number of nodes.
class PegEnumerator : public ExpressionEnumerator {
 public:
  PegEnumerator();

  void advance() override;
  ExpressionGrammar grammar() const { return peg_of(expressions()); }
  Case current() const override;
};

PegCase random_peg_case(Random& random, std::uint32_t scale);
PegCase mutated_peg_case(const PegCase& subject, Random& random);
PegCase crossed_case(const PegCase& host, const PegCase& donor, Random& random);

// The ways of making a case for a tool. They depend only on what it claims.
std::vector<Strategy> strategies_for(const PegClaims& claims, std::uint64_t seed);
// A user's grammar with ever new texts, and its mutants.
std::vector<Strategy> strategies_near(const ExpressionGrammar& grammar, const PegClaims& claims);

std::vector<ShrinkStep> shrink_steps(const PegCase&);
std::vector<std::size_t> complexity(const PegCase& subject);
PegCase with_fresh_inputs(PegCase candidate, const PegCase& parent);

}  // namespace parsecheck
