#pragma once

#include <string>

#include "formats/ebnf/syntax.hpp"
#include "formats/grammar/grammar_file.hpp"
#include "formats/text/source.hpp"

// ABNF by RFC 5234 and RFC 7405, from a file of rules or from the text of an RFC.
namespace parsecheck {

// Each name is spelled as in its first rule. The core rules that are used come last, and then a
// rule of prose for each name that has no rule.
EbnfSyntax read_abnf_syntax(const Source& source);

GrammarFile read_abnf(const Source& source);

// True for a text that starts with a rule and has something that only ABNF writes.
bool looks_like_abnf(const Source& source);
// True for an RFC or a draft that has a rule.
bool is_rfc_with_abnf(const Source& source);

}  // namespace parsecheck
