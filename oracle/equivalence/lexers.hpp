#pragma once

#include "optimized/equivalence/lexers.hpp"
#include "oracle/outcome.hpp"

namespace parsecheck {

// Two lexers over one alphabet, and texts that may tell them apart.
struct LexerPair {
  Lexicon first{};
  Lexicon second{};
  std::vector<std::string> inputs{};
};

struct LexerProvers {
  decltype(&optimized::compare_lexers) compare = optimized::compare_lexers;
  decltype(&optimized::follows_lexer) follows = optimized::follows_lexer;
};

// What either prover claims holds, by the reference's lexer, on the inputs and on all tiny texts.
Outcome lexer_proofs_hold(const LexerPair&, const LexerProvers&, Budget&);

}  // namespace parsecheck
