#pragma once

#include "fuzz/parser/breed.hpp"
#include "model/lr_table.hpp"

namespace parsecheck {

// Adds a rule that starts like another and goes on with a nonterminal, so that the items of
// different nonterminals share states.
Grammar with_rival_rule(Grammar grammar, Random& random);

// In most grammars a surplus lookahead does no harm, because it lands in an empty entry of the
// table. This adds rules that fill such entries, as far as the niche allows, so that a surplus
// lookahead causes a conflict.
Grammar tightened(Grammar grammar, LrMethod method, const Niche& niche, Random& random);

}  // namespace parsecheck
