#pragma once

#include "model/derivation.hpp"
#include "model/grammar.hpp"
#include "model/sets.hpp"
#include "model/tree.hpp"
#include "oracle/outcome.hpp"

namespace parsecheck {

// The size_t arguments bound the length of a word, and the steps of a derivation.
struct DerivationEngine {
  WordSet (*words_up_to)(const Grammar&, std::size_t, Budget&);
  WordParser (*parser)(const Grammar&, Budget&);
  Derivations (*derivations)(const Grammar&, Side, std::size_t, Budget&);
  Derivation (*derivation_of)(const Grammar&, const Tree&, Side);
};

const DerivationEngine& optimized_derivation_engine();

// The short sentences are the reference's, and are the short words that the parser accepts.
Outcome languages_agree(const GrammarCase& sample, const DerivationEngine& engine, Budget& budget);

// The short derivations of each side are the reference's, and match the trees one to one.
Outcome derivations_agree(const GrammarCase& sample, const DerivationEngine& engine,
                          Budget& budget);

}  // namespace parsecheck
