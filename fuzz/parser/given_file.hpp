#pragma once

#include "formats/grammar/grammar_file.hpp"
#include "fuzz/promise.hpp"
#include "oracle/parser/claims.hpp"

// The steps from a user's grammar file to cases. Each file is read once, since it may be a pipe.
namespace parsecheck {

GrammarFile read_given_grammar(const Given& given, const ParserClaims& claims);
// Empty if the user gave none.
Word read_given_word(const Given& given, const GrammarFile& file);

GrammarCase plain_given_case(const Grammar& grammar, Word word, const Given& given,
                             const ParserClaims& claims);
GivenFamily plain_given_family(const Grammar& grammar, const Given& given,
                               const ParserClaims& claims);

}  // namespace parsecheck
