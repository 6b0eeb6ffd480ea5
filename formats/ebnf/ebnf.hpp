#pragma once

#include "formats/grammar/grammar_file.hpp"
#include "formats/text/source.hpp"

namespace parsecheck {

// EBNF in the style of the W3C (::= or another arrow) or of ISO 14977 (=), whichever the first rule
// has.
GrammarFile read_ebnf(const Source& source);

// Since .bnf has the arrow ::= too, a text counts as the W3C's style only if it has a set or a
// repeat.
bool looks_like_ebnf(const Source& source);

}  // namespace parsecheck
