#pragma once

#include <set>
#include <string>
#include <vector>

#include "formats/ebnf/rules.hpp"

// In a left-recursive rule, ANTLR lets an earlier alternative bind more tightly than a later one,
// and groups to the left unless it says <assoc=right>. We model that either by precedence
// declarations or by layers of new nonterminals. Both keep the language, and leave only the tree
// that ANTLR builds.
namespace parsecheck::antlr {

struct ParserAlternative {
  EbnfAlternative written{};  // its body is a sequence
  bool is_right_associative = false;
};
using ParserRule = std::vector<ParserAlternative>;

struct RankedTerminals {
  Associativity associativity = Associativity::left;
  std::vector<std::string> terminals{};
};

// Sets `prec` and returns yacc's declarations, weakest first. It does nothing unless they are sure
// to settle only conflicts between the operators of one rule, since settling any other conflict
// could remove words from the language.
std::vector<RankedTerminals> declare_precedence(std::vector<ParserRule>& rules);

// The rule with new nonterminals e_1, e_2, … for the expressions that may stand as an operand, and
// e_primary for those without an operator. `names` holds the names that are already in use. The
// new ones are added to it and to `helpers`.
std::vector<EbnfAlternative> in_layers(const ParserRule& rule, std::set<std::string>& names,
                                       std::map<std::string, Helper>& helpers, Budget& budget);

}  // namespace parsecheck::antlr
