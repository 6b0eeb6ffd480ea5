#pragma once

#include "fuzz/random.hpp"
#include "oracle/check.hpp"
#include "oracle/equivalence/provers.hpp"

namespace parsecheck {

// The grammar with sentences that are too long to list them all. It is given once as it is, and
// once with padding beside each token, which moves its short ambiguities far out.
std::vector<GrammarCase> with_long_sentences(const GrammarCase& subject, Random& random);

// The same language, with an empty word of very many trees put into some of the rules.
std::vector<GrammarCase> with_many_trees(const GrammarCase& subject, Random& random);

// The grammar beside rewritten copies of it. Most of them also have one random edit.
std::vector<GrammarPair> with_near_equals(const GrammarCase& subject, Random& random);

// The checks of oracle/parser/, and those that need one of the above.
std::vector<Check> grammar_checks();

}  // namespace parsecheck
