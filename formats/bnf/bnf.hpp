#pragma once

#include <string>

#include "formats/ebnf/syntax.hpp"
#include "formats/grammar/grammar_file.hpp"
#include "formats/text/source.hpp"
#include "model/grammar.hpp"

namespace parsecheck {

// Terminals are numbered in the order of their first use, and nonterminals of their first rule.
Grammar read_bnf(const Source& source);
GrammarFile read_bnf_with_warnings(const Source& source);

// For a file whose suffix tells nothing. A terminal that is plainly another notation's syntax is an
// error.
GrammarFile read_presumed_bnf(const Source& source);

// The rules of a file without declarations, if they are classic BNF over characters or if the
// caller asks for them.
std::optional<EbnfSyntax> bnf_as_specification(const Source& source, bool is_asked_for);

// Adjacent rules of one nonterminal share a line, so that reading it back keeps the rule numbers
// (if the first rule is the start symbol's; otherwise a %start line names it). Terminals that
// nothing uses are left out.
std::string write_bnf(const Grammar& grammar);

}  // namespace parsecheck
