#pragma once

#include <optional>

#include "fuzz/expression/expression.hpp"

// Makes, mutates and shrinks grammars of expressions. Nothing here knows what a rule means, so each
// kind of case drops the results that it does not allow, such as a left-recursive PEG.
namespace parsecheck {

// Has `rules` rules of about `size` nodes each. They are called S, A, B and so on, and are followed
// by `terminals`. A leaf of `style` that is a symbol must be terminal number n, counted from 0.
ExpressionGrammar random_expression_grammar(const ExpressionStyle& style, std::size_t rules,
                                            std::uint32_t size, Random& random,
                                            const std::vector<std::string>& terminals = {});

// Changes one node, or makes one node a call of a rule. `style` is as above.
ExpressionGrammar mutated(ExpressionGrammar grammar, const ExpressionStyle& style, Random& random);

// Without the rules that the start rule does not reach. The others are ordered by their first use,
// and take the names of the first rules. Terminals keep their names and their order.
ExpressionGrammar tidied(const ExpressionGrammar& grammar);

// Tidy grammars that are one step simpler: another start rule, a rule inlined, or a node
// simplified. The letters of `allowed` are as the leaves of `style` above.
std::vector<ExpressionGrammar> simpler_grammars(const ExpressionGrammar& grammar,
                                                const AllowedNodes& allowed);

// For the shrinker: a simpler grammar has a lexicographically smaller list.
std::vector<std::size_t> complexity(const ExpressionGrammar& grammar);

// The leaves of a random derivation: terminals, texts and sets. Choices are unordered and
// lookaheads are left out. Nothing if it grew past `most_leaves`.
std::optional<std::vector<const Expression*>> random_derivation(const ExpressionGrammar& grammar,
                                                                std::size_t most_leaves,
                                                                Random& random);

}  // namespace parsecheck
