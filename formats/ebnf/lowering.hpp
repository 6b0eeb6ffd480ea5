#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "formats/ebnf/syntax.hpp"

// The steps from a specification as written to its grammar.
namespace parsecheck {

// Rules with only ? * + and groups: names are looked up, and counts and exceptions written out.
struct LoweredEbnf {
  std::vector<EbnfAlternative> alternatives{};
  std::map<std::string, CodePoints> characters{};  // of the terminals that are one character
  std::set<std::string> whole_texts{};             // the other terminals that have a text
  std::map<std::string, ProseRule> prose{};        // by the name of the terminal
  GrammarFile file{};                              // without what depends on the plain rules
};

LoweredEbnf lowered_ebnf(const Source& source, const EbnfSyntax& syntax, Budget& budget);

// Makes the plain rules, and the lexer unless each terminal's text is simply its name.
GrammarFile one_level_grammar(const Source& source, const EbnfSyntax& syntax, Budget& budget);

// The rules that `level` calls tokens become a lexer, and the others the grammar.
GrammarFile two_level_grammar(const Source& source, const EbnfSyntax& syntax,
                              const TokenLevel& level, const std::optional<std::string>& start,
                              Budget& budget);

// The offset of a keyword that shows the rules of characters to be meant for tokens, if one does.
std::optional<std::size_t> sign_of_two_levels(const EbnfSyntax& syntax);

// The names that each rule uses.
using EbnfUses = std::map<std::string, std::set<std::string>>;
EbnfUses uses_of(const EbnfSyntax& syntax);
// The names that `from` leads to, itself included. The search does not go on from those in `stops`.
std::set<std::string> names_reached(const EbnfUses& uses, const std::set<std::string>& from,
                                    const std::set<std::string>& stops, Budget& budget);

}  // namespace parsecheck
