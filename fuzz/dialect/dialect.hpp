#pragma once

#include "fuzz/expression/expression.hpp"
#include "fuzz/rotation.hpp"
#include "fuzz/shrink_step.hpp"
#include "oracle/dialect/dialect.hpp"

// Makes and shrinks patterns of a dialect, and the texts with which they are tested.
namespace parsecheck::dialect {

Expression character(char32_t code);

// One node of each sort that the tool takes. The operators are without their parts.
AllowedNodes nodes_for(const DialectClaims& claims);
// A tool that takes all that the dialect has.
DialectClaims full_claims(const Dialect& dialect, bool unicode);

// Whether the tree is the one way in which the enumerator's two-part nodes spell its pattern.
bool is_right_leaning(const Expression& tree);

// What one random pattern is made of. It is drawn anew each time, so that some patterns are full of
// a feature and others are free of it.
struct Palette {
  std::u32string letters;
  std::vector<std::string> classes{};
  AllowedNodes nodes{};
  std::uint32_t flags = 0;
  std::uint32_t letter_percent = 0;  // of the leaves
  std::uint32_t set_percent = 0;

  static Palette drawn(const DialectClaims& claims, Random& random);

  Expression set(Random& random) const;
  Expression leaf(Random& random) const;
  // The part under a random operator.
  Expression wrapped(Expression part, Random& random) const;
  // It has about `size` nodes.
  Expression tree(std::uint32_t size, Random& random) const;
  Expression mutated(Expression tree, Random& random) const;
};

// Makes every backreference name a group. Nothing if the tool does not take the result.
std::optional<Pattern> finished(Pattern pattern, const DialectClaims& claims, Random& random);

// A tool gets more texts than our own engine, since a pattern costs it as much as dozens of them.
inline constexpr std::size_t usual_draws = 28;
inline constexpr std::size_t draws_for_a_tool = 128;

// Texts that match the pattern or nearly do, and short texts over its characters.
std::vector<Input> inputs_for(const Pattern& pattern, bool offsets, Random& random,
                              std::size_t draws = usual_draws);

std::vector<Strategy> strategies_for(const DialectClaims& claims, std::uint64_t seed);

DialectCase random_dialect_case(Random& random, std::uint32_t scale);
DialectCase mutated_dialect_case(const DialectCase& subject, Random& random);
DialectCase crossed_case(const DialectCase& host, const DialectCase& donor, Random& random);

std::vector<ShrinkStep> shrink_steps(const DialectCase&);
std::vector<std::size_t> complexity(const DialectCase& subject);
DialectCase with_fresh_inputs(DialectCase candidate, const DialectCase& parent);

}  // namespace parsecheck::dialect
