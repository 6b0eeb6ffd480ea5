#pragma once

#include "model/grammar.hpp"
#include "oracle/outcome.hpp"
#include "oracle/parse/engine.hpp"

namespace parsecheck {

// A deterministic parser refuses just the grammars outside its class. On the others it has the
// verdict and the tree of a general parser, and with at most one token of lookahead its error
// position. It also takes the steps of its reference version.
Outcome strong_ll_parser_agrees(const GrammarCase& sample, const ParserEngine& engine,
                                Budget& budget);
Outcome full_ll_parser_agrees(const GrammarCase& sample, const ParserEngine& engine,
                              Budget& budget);
Outcome recursive_descent_agrees(const GrammarCase& sample, const ParserEngine& engine,
                                 Budget& budget);
Outcome lr0_parser_agrees(const GrammarCase& sample, const ParserEngine& engine, Budget& budget);
Outcome slr_parser_agrees(const GrammarCase& sample, const ParserEngine& engine, Budget& budget);
Outcome lalr_parser_agrees(const GrammarCase& sample, const ParserEngine& engine, Budget& budget);
Outcome canonical_lr_parser_agrees(const GrammarCase& sample, const ParserEngine& engine,
                                   Budget& budget);

// The verdict, the count and the trees.
Outcome cyk_agrees(const GrammarCase& sample, const ParserEngine& engine, Budget& budget);

}  // namespace parsecheck
