#pragma once

#include "fuzz/random.hpp"
#include "model/grammar.hpp"

namespace parsecheck {

// Every nonterminal has a rule, but may be useless. `size` bounds the number of rules, roughly.
Grammar uniform_grammar(Random& random, std::uint32_t size);

// The same grammar with its rules and symbols in another order, perhaps under other names.
Grammar shuffled(const Grammar& grammar, Random& random);

// A case that is small enough for every reference algorithm, and may be of any shape.
GrammarCase random_grammar_case(Random& random, std::uint32_t scale);
GrammarCase mutated_grammar_case(const GrammarCase& subject, Random& random);
// The host with the donor grafted into one rule, or the host itself if that would be too large.
GrammarCase crossed_case(const GrammarCase& host, const GrammarCase& donor, Random& random);
GrammarCase with_campaign_inputs(Grammar grammar, Random& random);

}  // namespace parsecheck
