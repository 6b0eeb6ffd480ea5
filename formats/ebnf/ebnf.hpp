#pragma once

#include <array>

#include "formats/ebnf/syntax.hpp"
#include "formats/grammar/grammar_file.hpp"
#include "formats/text/source.hpp"

namespace parsecheck {

// EBNF in the style of the W3C (::= or another arrow) or of ISO 14977 (=), whichever the first rule
// has.
GrammarFile read_ebnf(const Source& source);

// The grammar of rules in any notation with groups and repeats. `start` is the symbol that the
// caller will make the start, if any.
GrammarFile grammar_of_specification(const Source& source, EbnfSyntax syntax, TokenLevel level = {},
                                     const std::optional<std::string>& start = {});

// If both are grammars of characters, equal texts become equal words. Others stay as they are.
std::array<GrammarFile, 2> with_shared_characters(std::array<GrammarFile, 2> files);

// Since .bnf has the arrow ::= too, a text counts as the W3C's style only if it has a set or a
// repeat.
bool looks_like_ebnf(const Source& source);

}  // namespace parsecheck
